import { memoized } from '../../memoize';
import type { ContextReader } from '../../model/credential';
import { silenceIn } from './silence';

/** Rust keeps a module's tests at the end of its file. */
const RUST_TESTS = /^#\[cfg\(test\)\]\s+mod \w+ \{|^\s{0,8}#\[(?:tokio::)?test\]/m;

/** Reads what the text around each finding says: whether it is silenced, and whatever its kind looks for. */
export const contextsIn: ContextReader = (text, origin) => {
  const isSilenced = silenceIn(text, origin.language);
  const testsStart = origin.path.endsWith('.rs') ? text.search(RUST_TESTS) : -1;
  const readerBy = memoized((contextReader: ContextReader) => contextReader(text, origin));

  return (match) => {
    const read = readerBy(match.credential.kind.contextReader);
    const context =
      testsStart >= 0 && match.start > testsStart ? { inTestSource: true, ...read(match) } : read(match);
    return isSilenced(match) ? { silenced: true, ...context } : context;
  };
};

import type { Match, Context, ContextReader } from '../../model/credential';
import { silenceIn } from './silence';

/** Reads what the text around each finding says: whether it is silenced, and whatever its kind looks for. */
export const contextsIn: ContextReader = (text, origin) => {
  const isSilenced = silenceIn(text, origin.language);
  const readers = new Map<ContextReader, (match: Match) => Context>();

  return (match) => {
    const { contextReader } = match.credential.kind;
    const read = readers.get(contextReader) ?? contextReader(text, origin);
    readers.set(contextReader, read);
    return isSilenced(match) ? { silenced: true, ...read(match) } : read(match);
  };
};

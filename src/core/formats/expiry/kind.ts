import type { ContextReader, Facts, Kind } from '../../model/credential';
import type { Viewpoint } from '../../model/settings';
import { statusAt } from '../../model/window';
import { commentTest } from '../../text/in-comment';
import { fileNameOf } from '../../text/language';
import { isoString } from '../../time/parse-instant';
import type { ExpiringCredential, ExpiryKind } from './credential';
import { describeExpiry } from './describe';
import { expiryFaults } from './faults';
import { isNamedExpired, saysExpired } from './own-name';

const contextReader: ContextReader = (text, { path }) => {
  const fileSaysExpired = saysExpired(fileNameOf(path));
  return ({ start }) => (fileSaysExpired || isNamedExpired(text, start) ? { expiredOnPurpose: true } : {});
};

const PROSE =
  /\.(?:mdx?|markdown|rst|adoc|asciidoc|org|textile|rdoc|pod|wiki)$|(?:^|[/\\])(?:readme|changelog|changes|news)(?:\.txt)?$|(?:^|[/\\])docs?[/\\].*\.txt$/i;

/** In docs and comments, a field or a cookie is only an example. A token or a signed URL there may be used. */
const recordedContextReader: ContextReader = (text, origin) => {
  const byName = contextReader(text, origin);
  const isProse = PROSE.test(origin.path);
  const isInComment = commentTest(text, origin.language);
  return (match) =>
    isProse || isInComment(match.start) ? { ...byName(match), isExample: true } : byName(match);
};

const SHARED: Pick<Kind<ExpiringCredential>, 'contextReader' | 'faults' | 'card' | 'facts'> = {
  contextReader,
  faults(credential, context, { now, settings }) {
    const faults = expiryFaults(credential, now, settings);
    if (context.isExample) return faults.filter(({ code }) => code === 'suspect-time');
    return context.expiredOnPurpose ? faults.filter(({ code }) => code !== 'expired') : faults;
  },
  card: (credential, _context, view) => describeExpiry(credential, view),
  facts: windowFacts,
};

/** Whatever expires is assessed and shown by its window. A kind brings its words and its abilities. */
export function expiryKind(words: Omit<ExpiryKind, keyof typeof SHARED>): ExpiryKind {
  return { ...SHARED, ...(words.recorded && { contextReader: recordedContextReader }), ...words };
}

function windowFacts(
  { window, stored, revoked, signingSubkey }: ExpiringCredential,
  { now, settings }: Viewpoint,
): Facts {
  return {
    status: statusAt(window, now, settings),
    notBefore: window.start === undefined ? null : isoString(window.start),
    expiresAt: typeof window.end === 'number' ? isoString(window.end) : null,
    ...(revoked && { revoked }),
    ...(signingSubkey && {
      signingSubkey: { keyId: signingSubkey.keyId, expiresAt: isoString(signingSubkey.end) },
    }),
    ...stored,
  };
}

import { byStart, type TextRange } from '../text/range';
import type { Wrapping } from '../text/wrapping';
import type { Credential, Context } from './credential';

/** A credential at its place in the source. It does not depend on the time or the settings. */
export interface Finding extends TextRange {
  credential: Credential;
  /** What was undone to read it, outermost first. */
  wrappings: readonly Wrapping[];
  context: Context;
}

/** Text that was left unread because of a limit. */
export interface Unread extends TextRange {
  reason: string;
}

export interface Scan {
  findings: Finding[];
  unread: Unread[];
}

/** All that a limit kept from being judged, in order. Unnoted, it would pass for having no problem. */
export function unjudged({ findings, unread }: Scan): Unread[] {
  const undecoded = findings.flatMap(({ start, end, credential }) =>
    credential.pastLimit ? [{ start, end, reason: credential.pastLimit }] : [],
  );
  return [...unread, ...undecoded].sort(byStart);
}

export function hasUnopened({ findings }: Scan): boolean {
  return findings.some(({ credential }) => credential.unopened);
}

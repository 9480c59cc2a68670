// Which certificates of a text stand together as one chain, and what a card says of their order.
import type { Note } from '../../model/card';
import type { TextRange, TextSource } from '../../text/range';
import { isNamedBy, looksSelfSigned } from './chain';
import type { Certificate } from './x509-certificate';
import { isAuthority } from './x509-extensions';
import { shortName } from './x509-fields';

/** Room for a private key, or for what `openssl x509 -text` prints. */
const MAX_GAP = 16 * 1024;
/** Line ends, and what joins or lists strings. */
const JOINT = /^(?:[\s"'`,+#*>/-]|\\+[rn"])*$/;
/** Whole lines, none of which ends a string, a code block or an element. */
const REMARKS = /^[ \t]*\r?\n[^"'`<]*\n$/;
/** A longer run is a bundle. */
const MAX_CHAIN = 10;

/** Each run is one value: a PEM file, a block of YAML, a string or a list of strings. */
export function runsOf<T extends TextRange>(certificates: readonly T[], text: TextSource): T[][] {
  const runs: T[][] = [];
  for (const each of certificates) {
    const run = runs.at(-1);
    const { end = -Infinity } = run?.at(-1) ?? {};
    const gap = each.start - end <= MAX_GAP && text.slice(end, Math.max(end, each.start));
    if (run && gap !== false && (JOINT.test(gap) || REMARKS.test(gap))) run.push(each);
    else runs.push([each]);
  }
  return runs;
}

/** By names and key identifiers, since a card cannot wait for a signature. The order of authorities alone does not matter. */
export function orderNotes(certificate: Certificate, run: Certificate[]): Note[] {
  if (run.length > MAX_CHAIN || run.filter((each) => !isAuthority(each)).length !== 1) return [];
  const next = run[run.indexOf(certificate) + 1];
  const issuer = run.find((each) => each !== certificate && isNamedBy(certificate, each));
  if (!issuer || looksSelfSigned(certificate) || (next && isNamedBy(certificate, next))) return [];
  const text = `The chain is in the wrong order: its issuer, ${shortName(issuer.subject)}, should follow it.`;
  return [{ text, warning: true }];
}

import { findCredentials } from '../../engine/find/whole-text';
import { renewerOf } from '../../formats/expiry/abilities';
import { movesDate } from '../../formats/expiry/date-renewer';
import type { Successor } from '../../formats/expiry/renewer';
import { deflateText, inflateText } from '../../formats/saml/inflate';
import { isKeystore } from '../../formats/stores/keystore';
import type { Credential } from '../../model/credential';
import type { Finding } from '../../model/finding';
import { base64, base64url, padded } from '../../text/base64';
import { utf8Bytes, utf8Text, type Bytes } from '../../text/bytes';
import { languageOf, type Language } from '../../text/language';
import { byStart, overlapTest, shifted } from '../../text/range';
import { plainText, respelled, respelledChanges, type Written } from '../../text/respell';
import { replacedInOrder, splicedFile, splicedText, type TextChange } from '../../text/splice';
import { HOUR } from '../../time/duration';
import { fingerprintOf, groupCopies } from '../copies';
import { echoChanges, type DateSteps } from './echoes';
import type { SurveyedFile } from './surveyed-file';

/** A file's new content. */
export interface Rewrite {
  file: SurveyedFile;
  /** None for a binary file. */
  changes: TextChange[];
  /** Where it changes a time that only repeats a credential's. */
  echoes?: TextChange[];
  /** Absent where the file has none. */
  bytes?: Bytes;
}

/** The credential that takes the place of another. */
export type SuccessorOf = (old: Credential) => Successor | undefined;

/** Undefined unless the new content, read again, holds just what it should. */
export function rewriteOf(
  file: SurveyedFile,
  findings: Finding[],
  successorOf: SuccessorOf,
  steps: DateSteps,
): Rewrite | undefined {
  const { path, text, bytes } = file;
  if (text === undefined) {
    const swaps = findings.map(({ credential }) => ({
      old: credential.bytes ?? new Uint8Array(),
      next: successorOf(credential)?.bytes ?? new Uint8Array(),
    }));
    const renewed = bytes && replacedInOrder(bytes, swaps);
    return renewed && { file, changes: [], bytes: renewed };
  }
  const own = changesIn(text, languageOf(path, text), findings, successorOf);
  if (!own || !readsBack(text, splicedText(text, own), path, findings, successorOf)) return undefined;
  const echoes = echoChanges(file, findings, ({ credential }) => successorOf(credential), steps);
  const changes = withMends(text, [...own, ...echoes], findings, successorOf);
  if (!bytes) return { file, changes, echoes };
  const renewed = splicedFile(bytes, text, changes);
  return renewed && { file, changes, echoes, bytes: renewed };
}

/** Adds what each kind changes beside its copies. Of two changes that overlap, a copy's own or the first holds. */
function withMends(
  text: string,
  own: TextChange[],
  findings: Finding[],
  successorOf: SuccessorOf,
): TextChange[] {
  const isTaken = overlapTest(own);
  const mends = findings.flatMap((finding) => {
    const successor = successorOf(finding.credential);
    return (successor && renewerOf(finding.credential)?.mendsAround?.(text, finding, successor)) ?? [];
  });
  let end = 0;
  const apart = mends.sort(byStart).filter((mend) => mend.start >= end && !isTaken(mend) && (end = mend.end));
  return [...own, ...apart].sort(byStart);
}

function changesIn(
  text: string,
  language: Language,
  findings: Finding[],
  successorOf: SuccessorOf,
): TextChange[] | undefined {
  const changes: TextChange[] = [];
  // All that one base64 value holds has the range of that value.
  for (const together of groupCopies(findings, ({ start }) => String(start))) {
    const [{ start, end, wrappings, credential }] = together;
    const depth = wrappings.findIndex(({ kind }) => kind === 'base64');
    const outer = depth < 0 ? wrappings : wrappings.slice(0, depth);
    const written = { text: text.slice(start, end), language, wrappings: outer };
    const parts = depth < 0 ? successorOf(credential)?.changes : undefined;
    if (parts) {
      // Only the date is touched, since a cookie's value may be a token that is renewed too.
      const placed = respelledChanges(written, credential.text, parts);
      if (!placed) return undefined;
      changes.push(...placed.map((change) => shifted(change, start)));
      continue;
    }
    const renewed =
      depth < 0
        ? renewedAs(written, credential, successorOf)
        : renewedInBase64(written, together, successorOf);
    if (renewed === undefined) return undefined;
    changes.push({ start, end, text: renewed });
  }
  return changes.sort(byStart);
}

function renewedAs(written: Written, old: Credential, successorOf: SuccessorOf): string | undefined {
  const next = successorOf(old);
  if (!next) return undefined;
  if (!old.bytes || !next.bytes) return respelled(written, old.text, next.text);
  if (isKeystore(old)) {
    const renewed = (/[-_]/.test(old.text) ? base64url : base64).encode(next.bytes);
    return respelled(written, old.text, old.text.length % 4 === 0 ? padded(renewed) : renewed);
  }
  const encoded = plainText({ text: old.text, language: 'other', wrappings: [] }).replace(/[^\w+/=]/g, '');
  // What follows the certificate stays, such as the trust settings of a TRUSTED CERTIFICATE.
  const rest = base64.decode(encoded)?.subarray(old.bytes.length) ?? [];
  const renewed = base64.encode(Uint8Array.from([...next.bytes, ...rest]));
  return respelled(written, encoded, encoded.length % 4 === 0 ? padded(renewed) : renewed);
}

function renewedInBase64(
  written: Written,
  together: Finding[],
  successorOf: SuccessorOf,
): string | undefined {
  const wrapping = together[0]?.wrappings.find((each) => each.kind === 'base64');
  const codec = wrapping?.urlSafe ? base64url : base64;
  const encoded = plainText(written).replace(/\s/g, '');
  const bytes = codec.decode(encoded) ?? new Uint8Array();
  const inflated = wrapping?.deflated ? inflateText(bytes) : undefined;
  const text = typeof inflated === 'object' ? inflated.text : (utf8Text(bytes) ?? '');
  const wanted = new Set(together.map(({ credential }) => fingerprintOf(credential)));
  const inside = findCredentials(text, '').filter(({ credential }) => wanted.has(fingerprintOf(credential)));
  const changes = changesIn(text, 'other', inside, successorOf);
  if (!changes) return undefined;
  const renewed = codec.encode((inflated ? deflateText : utf8Bytes)(splicedText(text, changes)));
  return respelled(written, encoded, wrapping?.padded ? padded(renewed) : renewed);
}

/** Each credential of a renewed kind is found again, in its turn: the new one where it was replaced. */
function readsBack(
  old: string,
  next: string,
  path: string,
  replaced: Finding[],
  successorOf: SuccessorOf,
): boolean {
  if (replaced.length === 0) return true;
  const kinds = new Set(replaced.map(({ credential }) => credential.kind));
  const read = (text: string): Finding[] =>
    findCredentials(text, path).filter(({ credential }) => kinds.has(credential.kind));
  const placeOf = ({ start, credential }: Finding): string => `${start} ${fingerprintOf(credential)}`;
  const places = new Set(replaced.map(placeOf));
  const [before, after] = [read(old), read(next)];
  return (
    before.length === after.length &&
    before.every((each, index) => {
      const successor = places.has(placeOf(each)) ? successorOf(each.credential) : undefined;
      return isReadAs(after[index]?.credential, each.credential, successor);
    })
  );
}

/** A date goes by its time, give or take the summer time of a zone that code names. */
function isReadAs(read: Credential | undefined, old: Credential, successor: Successor | undefined): boolean {
  if (!read || !movesDate(renewerOf(old)))
    return read !== undefined && fingerprintOf(read) === fingerprintOf(successor ?? old);
  return Math.abs(Number(read.window?.end) - Number(successor?.end ?? old.window?.end)) <= HOUR;
}

// Writes a chain again in another order, or with more certificates, in the layout that it has in its file.
import { findCredentials } from '../engine/find/whole-text';
import type { ChainLink } from '../formats/certificates/chain';
import type { Finding } from '../model/finding';
import { base64, padded } from '../text/base64';
import { utf8Bytes, utf8Text } from '../text/bytes';
import { languageOf, type Language } from '../text/language';
import { plainText, respelled } from '../text/respell';
import { splicedText, type TextChange } from '../text/splice';

/** What follows the BEGIN line also joins two blocks: a line end with its indentation, `\n`, or `" + "`. */
const LINE_JOINT = /^-----BEGIN [A-Z\d ]+-----([^]*?)M/;
/** Lines above a block that describe it: a comment, or what `openssl` prints. */
const HEADING = /(?:^(?:#|[ \t]+\S|Bag Attributes|Certificate:|subject ?=|issuer ?=).*\r?\n)+(?![^])/m;
const MAX_HEADING = 16 * 1024;

/** Undefined unless the new text, read again, holds just that chain in the place of the old one. */
export function mendedChain(
  text: string,
  path: string,
  old: Finding[],
  next: ChainLink[],
): TextChange[] | undefined {
  const ders = next.map(({ certificate }) => certificate.der);
  const changes = changesIn(text, languageOf(path, text), old, ders);
  if (!changes) return undefined;
  const expected = certificatesIn(text, path);
  const first = expected.findIndex(({ start }) => start === old[0]?.start);
  const wanted = expected
    .map(identityOf)
    .toSpliced(first, old.length, ...ders.map((der) => base64.encode(der)));
  const read = certificatesIn(splicedText(text, changes), path).map(identityOf);
  return read.join() === wanted.join() ? changes : undefined;
}

function changesIn(
  text: string,
  language: Language,
  old: Finding[],
  next: Uint8Array[],
): TextChange[] | undefined {
  const [first, last] = [old[0], old.at(-1)];
  if (!first || !last) return undefined;
  if (first.wrappings.some(({ kind }) => kind === 'base64')) {
    return first.start === last.start ? changesInBase64(text, language, first, next) : undefined;
  }
  const headings = old.map(({ start }, index) => {
    const before = text.slice(Math.max(old[index - 1]?.end ?? 0, start - MAX_HEADING), start);
    return HEADING.exec(before)?.[0] ?? '';
  });
  // A comment above the first block alone is about the whole file.
  const hasHeadings = headings.slice(1).some(Boolean);
  const slots = old.map(({ start, end }, index) => ({
    start: start - (hasHeadings ? (headings[index]?.length ?? 0) : 0),
    end,
  }));
  const written = { text: text.slice(last.start, last.end), language, wrappings: last.wrappings };
  const unused = new Set(old.keys());
  const texts = next.map((der) => {
    const index = [...unused].find((at) => old[at] && identityOf(old[at]) === base64.encode(der)) ?? -1;
    const slot = unused.delete(index) && slots[index];
    if (slot) return text.slice(slot.start, slot.end);
    return respelled(written, plainText(written).replace(/[^\w+/=]/g, ''), padded(base64.encode(der)));
  });
  const joint =
    LINE_JOINT.exec(written.text)?.[1] ??
    (old.length > 1 ? text.slice(old.at(-2)?.end, last.start) : undefined);
  if (texts.includes(undefined) || (next.length > old.length && joint === undefined)) return undefined;
  return slots
    .map((slot, index) => ({
      ...slot,
      text: texts.slice(index, index === old.length - 1 ? undefined : index + 1).join(joint),
    }))
    .filter((change) => change.text !== text.slice(change.start, change.end));
}

/** As in a Kubernetes Secret. Other base64, such as a part of a token, may be signed. */
function changesInBase64(
  text: string,
  language: Language,
  { start, end, wrappings }: Finding,
  next: Uint8Array[],
): TextChange[] | undefined {
  const depth = wrappings.findIndex(({ kind }) => kind === 'base64');
  const written = { text: text.slice(start, end), language, wrappings: wrappings.slice(0, depth) };
  const encoded = plainText(written).replace(/\s/g, '');
  const inner = utf8Text(base64.decode(encoded) ?? new Uint8Array()) ?? '';
  const changes = /^-----BEGIN /m.test(inner) && changesIn(inner, 'other', certificatesIn(inner, ''), next);
  const mended =
    changes && respelled(written, encoded, padded(base64.encode(utf8Bytes(splicedText(inner, changes)))));
  return mended ? [{ start, end, text: mended }] : undefined;
}

function certificatesIn(text: string, path: string): Finding[] {
  return findCredentials(text, path).filter(({ credential }) => credential.kind.verifiedBy === 'chain');
}

function identityOf({ credential }: Finding): string {
  return base64.encode(credential.bytes ?? new Uint8Array());
}

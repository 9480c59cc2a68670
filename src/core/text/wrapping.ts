import { base64, base64url, padded } from './base64';
import { utf8Bytes } from './bytes';

/** One way in which a credential is written, with enough detail to write another the same way. */
export type Wrapping = Spelling | { kind: 'percent' } | Base64Wrapping;

/** Escapes, entities, `$$`, and breaks between the pieces of a split literal. */
export interface Spelling {
  kind: 'spelling';
  /** How each character was written: `/` as `\/`. */
  characters: ReadonlyMap<string, string>;
  /** How each dot was written, where they differ: the code between a token's parts. */
  dots?: readonly string[];
  /** Text that stands for nothing, such as `" + "`, by its offset in the credential. */
  joints: readonly { at: number; text: string }[];
}

export interface Base64Wrapping {
  kind: 'base64';
  /** The decoded text on either side of the credential. */
  before: string;
  after: string;
  /** The bytes are raw DEFLATE of that text. */
  deflated?: boolean;
  urlSafe: boolean;
  padded: boolean;
  lines?: { width: number; separator: string };
}

/**
 * Writes `text` inside `wrappings`, which are listed outermost first.
 * `dollar` is how the file's language needs `$` written, and overrules how it was written before.
 */
export function wrapped(text: string, wrappings: readonly Wrapping[], dollar?: string): string {
  const keepsDollars = dollar !== undefined && wrappings.every(({ kind }) => kind === 'spelling');
  const written = wrappings.reduceRight((inner, wrapping) => {
    if (wrapping.kind === 'percent') return encodeURIComponent(inner);
    return wrapping.kind === 'base64' ? inBase64(inner, wrapping) : spelt(inner, wrapping, keepsDollars);
  }, text);
  return dollar === undefined ? written : written.replaceAll('$', () => dollar);
}

function spelt(text: string, { characters, dots = [], joints }: Spelling, keepsDollars: boolean): string {
  const dotsLeft = [...dots];
  const spell = (piece: string): string =>
    piece.replace(/[^]/g, (plain) =>
      keepsDollars && plain === '$'
        ? plain
        : ((plain === '.' ? dotsLeft.shift() : undefined) ?? characters.get(plain) ?? plain),
    );
  let written = '';
  let from = 0;
  for (const joint of joints) {
    // A break must not fall inside an escape.
    const piece = text.slice(from, joint.at).replace(/\\{1,16}(?:u[\da-f]{0,3}|x[\da-f]?)?$/i, '');
    written += spell(piece) + joint.text;
    from += piece.length;
  }
  return written + spell(text.slice(from));
}

function inBase64(text: string, wrapping: Base64Wrapping): string {
  const bare = (wrapping.urlSafe ? base64url : base64).encode(
    utf8Bytes(wrapping.before + text + wrapping.after),
  );
  const encoded = wrapping.padded ? padded(bare) : bare;
  if (!wrapping.lines) return encoded;
  const { width, separator } = wrapping.lines;
  return encoded.replace(new RegExp(`.{${width}}(?=.)`, 'g'), (line) => line + separator);
}

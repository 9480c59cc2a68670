// The ways in which the right key is commonly given in the wrong form.
import { base64, base64url, padded } from '../text/base64';
import { utf8Bytes, utf8Text, type Bytes } from '../text/bytes';
import { decodeText } from '../text/decode';

export interface KeySlip {
  /** What was done to the input, in order: `without its quotes`, `decoded from hex`. */
  steps: string[];
  bytes: Bytes;
}

interface Stripped {
  steps: string[];
  text: string;
}

/** Room for the largest PEM key in hex. The patterns below are not linear. */
const MAX_BYTES = 32 * 1024;
const MAX_LINES = 200;
/** `NAME=`, `export NAME=`, `name: `, `"name": `, `const name = `, `$env:NAME = `. */
const NAME =
  /^(?:(?:export|set|ENV|const|let|var|-)\s+)?(["']?)(?:\$env:|\$)?[A-Za-z_][\w.-]*\1\s*[=:]\s*(?=\S)/;
const QUOTED = /^(["'`])([^]+?)\1[,;]?(?:[ \t]+(?:#|\/\/).*)?$/;

/** The simplest first. */
export function slipsOf(bytes: Bytes): KeySlip[] {
  if (bytes.length > MAX_BYTES) return [];
  const given = utf8Text(bytes);
  const text = decodeText(bytes).trim();
  const lines = text.split(/\r?\n/, MAX_LINES);
  const values = [
    ...unwrapped({ steps: [], text }),
    ...(lines.length > 1 ? lines : []).flatMap((line, index) =>
      unwrapped({ steps: [`from line ${index + 1} alone`], text: line.trim() }),
    ),
  ];
  return [
    ...(text === given ? [] : [{ steps: ['without the whitespace around it'], bytes: utf8Bytes(text) }]),
    ...['\n', '\r\n'].map((end) => ({ steps: ['with a line end after it'], bytes: utf8Bytes(text + end) })),
    ...values.slice(1).map(({ steps, text }) => ({ steps, bytes: utf8Bytes(text) })),
    ...values.flatMap(({ steps, text }) =>
      decodingsOf(text).map(({ encoding, bytes }) => ({
        steps: [...steps, `decoded from ${encoding}`],
        bytes,
      })),
    ),
    { steps: ['encoded in base64'], bytes: utf8Bytes(padded(base64.encode(bytes))) },
  ].filter((slip) => slip.bytes.length > 0);
}

/** The value itself, and then with each thing taken off that a settings file puts around it. */
function unwrapped(value: Stripped): Stripped[] {
  const forms = [value];
  const strip = (step: string, inner: (text: string) => string | undefined): void => {
    for (const { steps, text } of [...forms]) {
      const rest = inner(text);
      if (rest !== undefined && rest !== text) forms.push({ steps: [...steps, step], text: rest });
    }
  };
  const unquoted = (text: string): string | undefined => QUOTED.exec(text)?.[2];
  strip('without its quotes', unquoted);
  strip('without the name before it (NAME=)', (text) => text.replace(NAME, ''));
  strip('without its quotes', (text) => (text === value.text ? undefined : unquoted(text)));
  strip('without the comment after it', (text) => text.replace(/[ \t]#.*$/, '').trimEnd());
  return forms;
}

/** Issuers disagree on whether a secret is its text or the bytes that the text encodes. */
export function decodingsOf(text: string): { encoding: 'hex' | 'base64'; bytes: Bytes }[] {
  const joined = text.replace(/\s/g, '');
  const digits = joined.replace(/^0x|:/gi, '');
  const pairs = digits.length % 2 === 0 && !/[^\da-f]/i.test(digits) ? digits.match(/../g) : null;
  const inBase64 = joined.replace(/^base64:/, '');
  const readings = [
    ['hex', pairs && Uint8Array.from(pairs, (pair) => parseInt(pair, 16))],
    ['base64', base64.decode(inBase64) ?? base64url.decode(inBase64)],
  ] as const;
  return readings.flatMap(([encoding, bytes]) => (bytes ? [{ encoding, bytes }] : []));
}

import { latin1Text, utf8Bytes, utf8Text, type Bytes } from '../../../text/bytes';

/** A password that differs from the given one by a common accident. */
export interface Slip {
  matchesIf:
    'trimmed' | 'newline-added' | 'space-added' | 'unquoted' | 'quotes-added' | 'normalized' | 'latin1';
  message: string;
  password: Bytes;
}

/** Said after a mismatch that no slip explains. */
export const UNSEEN_INPUT =
  'If the password is right, the application may add a pepper or prehash it, which the hash cannot show.';

const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ['`', '`'],
  ['“', '”'],
  ['‘', '’'],
]);

/** The likeliest come first. Some may equal the password, or each other. */
export function slipsOf(password: Bytes): Slip[] {
  const unicode = utf8Text(password);
  const asLatin1 = latin1Text(password);
  const text = unicode ?? asLatin1;
  const encode = unicode === undefined ? latin1Bytes : utf8Bytes;
  const slips: Slip[] = [];
  const add = (matchesIf: Slip['matchesIf'], how: string, changed: Bytes): void => {
    slips.push({ matchesIf, message: `It matches ${how}.`, password: changed });
  };

  const [start, end] = [text.length - text.trimStart().length, text.trimEnd().length];
  const lineEnd = text.endsWith('\r\n') ? -2 : text.endsWith('\n') ? -1 : text.length;
  for (const cut of [end, lineEnd]) {
    add('trimmed', `without the trailing ${nameOfBlank(text.slice(cut))}`, encode(text.slice(0, cut)));
  }
  add('trimmed', `without the leading ${nameOfBlank(text.slice(0, start))}`, encode(text.slice(start)));
  const trimmed = text.trim();
  add('trimmed', 'without the whitespace around it', encode(trimmed));

  if (trimmed.length >= 2 && CLOSING_QUOTES.get(trimmed.charAt(0)) === trimmed.at(-1)) {
    add('unquoted', 'without the quotes around it', encode(trimmed.slice(1, -1)));
  }

  add('newline-added', 'with a line feed added, as echo adds one without -n', encode(`${text}\n`));
  add('space-added', 'with a trailing space added', encode(`${text} `));
  add('newline-added', 'with a Windows line end (CRLF) added', encode(`${text}\r\n`));

  if (unicode !== undefined) {
    for (const form of ['NFC', 'NFD', 'NFKC']) {
      add('normalized', `in Unicode normal form ${form}`, utf8Bytes(unicode.normalize(form)));
    }
    const composed = unicode.normalize('NFC');
    if (!/[\u0100-\uffff]/.test(composed))
      add('latin1', 'when encoded as Latin-1, not UTF-8', latin1Bytes(composed));
  }
  add('latin1', 'when its bytes are read as Latin-1 and encoded as UTF-8', utf8Bytes(asLatin1));

  // Unlike the others, these apply to every password and each costs a hash, so the rare ones come last.
  add('space-added', 'with a leading space added', encode(` ${text}`));
  add('space-added', 'with a space added at each end', encode(` ${text} `));
  add(
    'space-added',
    'with a space and CRLF added, as echo in cmd adds them before a |',
    encode(`${text} \r\n`),
  );
  add('space-added', 'with a trailing tab added', encode(`${text}\t`));
  add(
    'newline-added',
    'with a carriage return added, as a file with Windows line ends leaves one',
    encode(`${text}\r`),
  );
  add('quotes-added', 'with double quotes added around it', encode(`"${text}"`));
  add('quotes-added', 'with single quotes added around it', encode(`'${text}'`));
  return slips;
}

function nameOfBlank(blank: string): string {
  if (blank === ' ') return 'space';
  if (blank === '\t') return 'tab';
  if (blank === '\r') return 'carriage return';
  if (blank === '\ufeff') return 'byte-order mark';
  return blank === '\n' || blank === '\r\n' ? 'line break' : 'whitespace';
}

function latin1Bytes(text: string): Bytes {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

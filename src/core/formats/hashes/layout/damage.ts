import { utf8Bytes, type Bytes } from '../../../text/bytes';
import { B64, runEnd, type Codec, type Encoding } from '../codecs/encodings';
import { counted, grouped } from '../wording';

/** What is wrong with a string, as a clause that quotes nothing of its salt or digest. */
export class Damage extends Error {}

export function inRange(name: string, value: number, min: number, max = Infinity): number {
  if (value >= min && value <= max) return value;
  const range = max === Infinity ? `at least ${grouped(min)}` : `${grouped(min)} to ${grouped(max)}`;
  throw new Damage(`${name} is ${grouped(value)}, out of range: it must be ${range}`);
}

export function checkAlphabet(name: string, text: string, encoding: Encoding): void {
  const end = runEnd(encoding, text, 0);
  if (end === text.length) return;
  if (runEnd(encoding, text, end) > end && !text.includes('='))
    throw new Damage(`the ${name} is far too long`);
  const inPlaceOfPlus = encoding.alphabet.includes('+') ? ', as when URL decoding replaces a +' : '';
  const what = text[end] === ' ' ? `a space${inPlaceOfPlus}` : 'outside the alphabet';
  throw new Damage(`character ${end + 1} of the ${name} is ${what}`);
}

export function decodedSalt(text: string, codec: Codec, minBytes = 0, maxBytes = Infinity): Bytes {
  checkAlphabet('salt', text, codec);
  const bytes = codec.decode(text);
  if (!bytes) throw new Damage('the salt does not decode to whole bytes: a character was lost or added');
  inRange("the salt's size in bytes", bytes.length, minBytes, maxBytes);
  return bytes;
}

/** A salt whose characters are its bytes. */
export function textSalt(text: string, longest = Infinity): Bytes {
  const bytes = utf8Bytes(text);
  if (bytes.length <= longest) return bytes;
  throw new Damage(`the salt has ${counted(bytes.length - longest, 'character')} too many`);
}

export function base64Digest(text: string): Bytes {
  const bytes = B64.decode(text);
  if (bytes && B64.encode(bytes) === text) return bytes;
  throw new Damage('the digest does not decode to whole bytes: a character was lost, added or changed');
}

export function wholeNumber(name: string, text = '', min = 1): number {
  if (!/^\d{1,10}$/.test(text)) throw new Damage(`${name} is missing or is not a number`);
  return inRange(name, Number(text), min);
}

import type { Bytes } from './bytes';

const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** Base64's bit order over some alphabet. */
export interface Base64Codec {
  /** Padding is optional and spare bits are ignored. Undefined for a foreign character or a cut group. */
  decode(text: string): Bytes | undefined;
  /** Without padding: see `padded`. */
  encode(bytes: Uint8Array): string;
}

export function base64Codec(alphabet: string): Base64Codec {
  const values = new Int8Array(128).fill(-1);
  for (let value = 0; value < 64; value++) values[alphabet.charCodeAt(value)] = value;

  function decode(text: string): Bytes | undefined {
    const length = text.length - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
    if (length % 4 === 1) return undefined;
    const bytes = new Uint8Array(Math.floor((length * 3) / 4));
    for (let index = 0, written = 0, buffer = 0, bits = 0; index < length; index++) {
      const value = values[text.charCodeAt(index)] ?? -1;
      if (value < 0) return undefined;
      buffer = (buffer << 6) | value;
      bits += 6;
      if (bits >= 8) bytes[written++] = buffer >> (bits -= 8);
    }
    return bytes;
  }

  function encode(bytes: Uint8Array): string {
    let text = '';
    let buffer = 0;
    let bits = 0;
    for (const byte of bytes) {
      buffer = (buffer << 8) | byte;
      for (bits += 8; bits >= 6;) text += alphabet.charAt((buffer >> (bits -= 6)) & 63);
    }
    return bits > 0 ? text + alphabet.charAt((buffer << (6 - bits)) & 63) : text;
  }

  return { decode, encode };
}

export const base64 = base64Codec(`${LETTERS_AND_DIGITS}+/`);
export const base64url = base64Codec(`${LETTERS_AND_DIGITS}-_`);

export function padded(encoded: string): string {
  return encoded.padEnd(Math.ceil(encoded.length / 4) * 4, '=');
}

/** A JWK's member or a token's part. Empty if that is absent or damaged. */
export function base64urlBytes(text = ''): Bytes {
  return base64url.decode(text) ?? new Uint8Array();
}

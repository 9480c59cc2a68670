import type { Row } from '../../../../model/card';
import type { Bytes } from '../../../../text/bytes';
import { B64 } from '../../codecs/encodings';
import type { OptionSpec } from '../../creation/options';
import { Damage, inRange } from '../../layout/damage';

export const NO_SALT = new Uint8Array();

const HEX_DIGITS = [...'0123456789abcdef'];
const HEX_PAIRS = HEX_DIGITS.flatMap((first) => HEX_DIGITS.map((second) => first + second));

/** The trigger of values whose only mark is a colon after hex digits. */
export const HEX_THEN_COLON = {
  keywords: HEX_PAIRS.map((pair) => `${pair}:`),
  trigger: '[0-9a-f]{2}:(?<=[0-9a-f]{12}:)[a-z0-9]{2}(?:[a-z0-9]{30}|[a-z0-9]{0,30}:3_)',
};

export const COLON_THEN_MD5 = {
  keywords: HEX_PAIRS.map((pair) => `:${pair}`),
  trigger: ':[0-9a-f]{32}(?![a-z0-9])',
};

export function afterEachHexDigit(text: string): string[] {
  return HEX_DIGITS.map((digit) => text + digit);
}

export const USER_OPTION: OptionSpec = {
  name: 'user',
  meaning: "the user's name, which is hashed too",
  required: true,
};

export function userRow(user: string): Row {
  return { label: 'User', value: `${user}, hashed with the password` };
}

export function base64Digest(text: string): Bytes {
  const bytes = B64.decode(text);
  if (bytes && B64.encode(bytes) === text) return bytes;
  throw new Damage('the digest does not decode to whole bytes: a character was lost, added or changed');
}

export function wholeNumber(name: string, text: string, min = 1): number {
  if (!/^\d{1,10}$/.test(text)) throw new Damage(`${name} is missing or is not a number`);
  return inRange(name, Number(text), min);
}

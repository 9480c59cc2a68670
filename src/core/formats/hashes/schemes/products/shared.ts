import type { Row } from '../../../../model/card';
import type { OptionSpec } from '../../creation/options';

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

// yescrypt's variable-length numbers: the first character says how many follow.
import { Damage } from '../../layout/damage';
import { H64_DIGITS } from '../../codecs/encodings';

/** How many values of the first character begin a number of 1, 2, … 6 characters. */
const FIRST_CHARACTERS = [48, 8, 4, 2, 1, 1];

export function readNumbers(text: string): number[] {
  const digits = [...text].map((character) => H64_DIGITS.indexOf(character));
  const numbers: number[] = [];
  while (digits.length > 0) {
    let first = digits.shift() ?? 0;
    let shorter = 0;
    let following = 0;
    for (const count of FIRST_CHARACTERS) {
      if (first < count) break;
      first -= count;
      shorter += count * 64 ** following++;
    }
    if (digits.length < following) throw new Damage('its parameters end in the middle of a number');
    numbers.push(shorter + digits.splice(0, following).reduce((sum, digit) => sum * 64 + digit, first));
  }
  return numbers;
}

export function writeNumber(number: number): string {
  let rest = number;
  let first = 0;
  let following = 0;
  for (const count of FIRST_CHARACTERS) {
    if (rest < count * 64 ** following) break;
    rest -= count * 64 ** following++;
    first += count;
  }
  const digits = Array.from(
    { length: following + 1 },
    (_, place) => Math.floor(rest / 64 ** (following - place)) % 64,
  );
  return digits.map((digit, place) => H64_DIGITS.charAt(place === 0 ? first + digit : digit)).join('');
}

import { storePasswordsBetween } from '../keys/secrets-in-text';
import type { TextRange, TextSource } from '../text/range';

/** None, the stock one, and those documented by Java, Android and Google's service accounts. */
export const DEFAULT_PASSWORDS = ['', 'password', 'changeit', 'android', 'notasecret'];

export const PASSWORDS_VARIABLE = 'CREDLENS_STORE_PASSWORDS';

/** One a line. */
export function givenPasswords(variable = ''): string[] {
  return variable.split(/\r?\n/).filter(Boolean);
}

const NEAR_LINES = 5;
const NEAR_CHARACTERS = 1000;

/** The few lines on each side of a store, or of a mention of its name. */
export interface Surroundings {
  before: string;
  after: string;
}

export function surroundingsOf(text: TextSource, { start, end }: TextRange): Surroundings {
  const before = text.slice(Math.max(0, start - NEAR_CHARACTERS), start).split('\n');
  const after = text.slice(end, Math.min(text.length, end + NEAR_CHARACTERS)).split('\n');
  return {
    before: before.slice(-1 - NEAR_LINES).join('\n'),
    after: after.slice(0, 1 + NEAR_LINES).join('\n'),
  };
}

/** The literal values in each place, taking turns, so that the likeliest of all places come first. */
export function passwordsAround(places: Surroundings[]): string[] {
  const lists = places.map(({ before, after }) => storePasswordsBetween(before, after));
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  const turns = Array.from({ length: longest }, (_, rank) => lists.flatMap((list) => list[rank] ?? []));
  return [...new Set(turns.flat())];
}

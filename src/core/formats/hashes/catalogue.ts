import { isWithinEdits } from '../../text/edit-distance';
import type { OptionSpec } from './creation/options';
import { saltOptions } from './creation/salt';
import type { Creator } from './format';
import { FORMATS } from './schemes';

const RATINGS = ['recommended', 'acceptable', 'broken'] as const;

export interface SchemeEntry {
  id: string;
  name: string;
  usedBy: string;
  rating: (typeof RATINGS)[number];
  options: OptionSpec[];
}

export function optionsOf({ options, salt }: Creator): OptionSpec[] {
  return salt ? [...options, ...saltOptions(salt)] : options;
}

/** The recommended ones first, the broken ones last. */
export function creatableSchemes(): SchemeEntry[] {
  return FORMATS.flatMap(({ id, name, usedBy, creator }): SchemeEntry[] =>
    creator
      ? [{ id, name, usedBy, rating: creator.rating ?? 'acceptable', options: optionsOf(creator) }]
      : [],
  ).sort((a, b) => RATINGS.indexOf(a.rating) - RATINGS.indexOf(b.rating));
}

/** What each framework writes unless it is told otherwise. */
const DEFAULT_OF = {
  'django-pbkdf2': 'django',
  'werkzeug-scrypt': 'flask werkzeug',
  'spring-bcrypt': 'spring',
  'wordpress-bcrypt': 'wordpress',
  'aspnet-identity-v3': 'asp.net aspnet',
  'adonis-scrypt': 'adonisjs',
  'dovecot-blf-crypt': 'dovecot',
  'ldap-ssha': 'openldap',
  'postgres-scram-sha-256': 'postgresql pgbouncer',
  'mysql-caching-sha2': 'mysql',
  'mysql-native': 'mariadb',
  'mosquitto-pbkdf2': 'mosquitto',
  'cisco-type9': 'cisco',
  yescrypt: 'linux shadow debian ubuntu fedora',
  bcrypt: 'php laravel rails htpasswd',
};

const SHORTEST_NAME = 3;

/** The schemes that have each typed word in their id or among their users. A framework's default comes first. */
export function schemesMatching(typed: string): SchemeEntry[] {
  const words = typed.toLowerCase().match(/[a-z0-9.]+/g) ?? [];
  const isNamed = (name: string): boolean =>
    words.some((word) => word.length >= SHORTEST_NAME && name.startsWith(word));
  const defaults = Object.entries(DEFAULT_OF).flatMap(([id, names]) =>
    names.split(' ').some(isNamed) ? id : [],
  );
  const rankOf = ({ id }: SchemeEntry): number => {
    if (id === typed.trim().toLowerCase() && words.length > 0) return 0;
    if (defaults.includes(id)) return 1;
    return words.every((word) => id.includes(word)) ? 2 : 3;
  };
  return creatableSchemes()
    .filter(({ id, usedBy }) => {
      const about = `${id} ${usedBy.toLowerCase()}`;
      return words.every((word) => about.includes(word)) || (words.length === 1 && defaults.includes(id));
    })
    .sort((a, b) => rankOf(a) - rankOf(b));
}

const MOST_NEAR = 4;
const LONGEST_TYPO = 40;

/** For an id that does not exist: those of its framework or algorithm, or else those that it is a typo of. */
export function nearSchemes(typed: string): string[] {
  const name = typed.toLowerCase().slice(0, LONGEST_TYPO);
  const entries = creatableSchemes();
  const typos = (edits: number): SchemeEntry[] => entries.filter(({ id }) => isWithinEdits(edits, name, id));
  const [firstWord = ''] = name.match(/[a-z0-9.]{3,}/g) ?? [];
  const knownWords = entries.flatMap(
    ({ id, usedBy }) => `${id} ${usedBy}`.toLowerCase().match(/\w{5,}/g) ?? [],
  );
  const meantWord = [0, 1, 2]
    .map((edits) => knownWords.find((word) => isWithinEdits(edits, firstWord, word)))
    .find(Boolean);
  const guesses = [
    firstWord ? schemesMatching(name) : [],
    typos(1),
    typos(2),
    firstWord ? schemesMatching(firstWord) : [],
    meantWord ? schemesMatching(meantWord) : [],
  ];
  return (guesses.find(({ length }) => length > 0) ?? []).slice(0, MOST_NEAR).map(({ id }) => id);
}

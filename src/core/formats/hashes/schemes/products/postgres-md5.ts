// md5 <hex of MD5(password, user)>. The user's name stands beside it, or must be asked for.
import { utf8Bytes } from '../../../../text/bytes';
import type { TextRange } from '../../../../text/range';
import { blank, LOWER_HEX } from '../../codecs/encodings';
import type { Format, Siblings } from '../../format';
import { leadOf, siblingsOf } from '../../layout/siblings';
import { USER_OPTION, userRow } from './shared';

const STATEMENT = /\b(?:create|alter)\s+(?:role|user|group)\s+(?:"([^"\r\n]+)"|([\p{L}_][\p{L}\d_$]*))\s/giu;
const BEFORE_PASSWORD = /^[^;]*password\s+E?'$/i;
const PGBOUNCER_LINE = /(?:^|[\s'])"([^"\r\n]{1,64})"[ \t]+"$/;
const PASSWORD_WORD = /passw|pwd|secret|pg_|postgres|pgbouncer|pgpool/i;

function userIn(lead: string): string | undefined {
  const statement = [...lead.matchAll(STATEMENT)].at(-1);
  if (!statement || !BEFORE_PASSWORD.test(lead.slice(statement.index))) {
    return PGBOUNCER_LINE.exec(lead.slice(-80))?.[1];
  }
  // PostgreSQL folds the ASCII letters of a name that has no quotes.
  return statement[1] ?? statement[2]?.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

function beside(text: string, value: TextRange): Siblings | undefined {
  const lead = leadOf(text, value);
  const user = userIn(lead);
  if (user) return { user: { ...value, text: user } };
  // File names and cache keys have the same shape.
  if (lead.trim().length > 1 && !PASSWORD_WORD.test(lead.slice(-400))) return undefined;
  const names = Object.values(siblingsOf(text, value, ['rolname', 'usename', 'username', 'user', 'name']));
  return { likelyUser: names.find((name) => /^[\w.@-]+$/.test(name?.text ?? '')) };
}

export const postgresMd5: Format = {
  id: 'postgres-md5',
  name: 'PostgreSQL MD5',
  usedBy: 'PostgreSQL before 14, PgBouncer',
  exclusive: true,
  successor: 'postgres-scram-sha-256',
  records: [
    {
      keywords: ['md5'],
      trigger: 'md5[0-9a-f]{32}',
      value: /md5(?<digest>[0-9a-f]{32})/,
      encoding: LOWER_HEX,
      beside,
      read(field) {
        const user = field('user') || field('likelyUser');
        const isGuess = user !== field('user');
        return {
          recipe: { algorithm: 'digest', digest: 'md5', salt: utf8Bytes(user) },
          lacksUser: !user,
          rows: user ? [userRow(user)] : [],
          notes: user ? [] : [{ text: "The user's name is its salt, so Verify asks for it." }],
          assumed: user
            ? `The ${isGuess ? 'name beside it is assumed to be its role' : 'name of its role is hashed too'}: a hash made for another name never matches.`
            : undefined,
        };
      },
    },
  ],
  creator: { rating: 'broken', options: [USER_OPTION], template: () => `md5${blank(LOWER_HEX, 16)}` },
};

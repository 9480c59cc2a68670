// The parameters of a Firebase project, without which its exported hashes cannot be verified.
import { InputError } from '../../input-error';
import type { StoredHash } from './format';
import { wholeHash } from './parse';
import { fromEitherBase64, SIGNER_KEY_BYTES } from './schemes/products/firebase';

/** As the fields that stand beside a record. */
export type HashConfig = Record<'signerKey' | 'saltSeparator' | 'rounds' | 'memCost', string>;

/** Each name as the console, the REST API, the Admin SDK, `auth:import` or an env file spells it. */
const FIELDS = {
  signerKey: { name: 'base64_signer_key', key: 'signer[_-]?key|hash-key', value: '[\\w+/=-]{20,200}' },
  saltSeparator: { name: 'base64_salt_separator', key: 'salt[_-]?separator', value: '[\\w+/=-]{2,100}' },
  rounds: { name: 'rounds', key: '(?<!(?:salt|bcrypt)[_-]?)rounds', value: '\\d{1,5}\\b' },
  memCost: { name: 'mem_cost', key: 'mem(?:ory)?[_-]?cost', value: '\\d{1,2}\\b' },
};
const REACH = 600;

export const WHERE_CONFIG_IS =
  'The Firebase console shows it under Authentication, Users, Password hash parameters.';

export function lacksConfig(stored: StoredHash): boolean {
  return wholeHash(stored)?.lacksConfig === true;
}

/** `place` is where the user can look at it, if anywhere. */
export function withHashConfig(stored: StoredHash, config: HashConfig, place = ''): StoredHash {
  return typeof stored === 'string'
    ? stored
    : { ...stored, beside: { ...stored.beside, ...config, configIn: place } };
}

/** The whole ones in a text, each with the offset of its signer key. */
export function hashConfigsIn(text: string): { config: HashConfig; offset: number }[] {
  return candidatesIn(text).flatMap(({ fields, offset }) =>
    faultOf(fields) ? [] : { config: fields, offset },
  );
}

/** For a text that was given as the hash_config. Throws `InputError`, which quotes nothing. */
export function readHashConfig(text: string): HashConfig {
  const [first, second] = candidatesIn(text);
  if (!first) throw new InputError(`This is no hash_config: it has no base64_signer_key. ${WHERE_CONFIG_IS}`);
  if (second && second.fields.signerKey !== first.fields.signerKey)
    throw new InputError('This holds several signer keys. Give one hash_config.');
  const fault = faultOf(first.fields);
  if (fault) throw new InputError(`${fault} ${WHERE_CONFIG_IS}`);
  return first.fields;
}

function faultOf(fields: HashConfig): string | undefined {
  const missing = Object.entries(FIELDS).filter(([field]) => !fields[field as keyof HashConfig]);
  if (missing.length > 0)
    return `The hash_config lacks ${missing.map(([, { name }]) => name).join(' and ')}.`;
  const isWhole = fromEitherBase64(fields.signerKey)?.length === SIGNER_KEY_BYTES;
  return isWhole
    ? undefined
    : `The base64_signer_key is cut or damaged: it must be ${SIGNER_KEY_BYTES} bytes.`;
}

function candidatesIn(written: string): { fields: HashConfig; offset: number }[] {
  return [...written.matchAll(new RegExp(FIELDS.signerKey.key, 'gi'))]
    .slice(0, 20)
    .flatMap(({ index: offset }) => {
      const [before, after] = [
        written.slice(Math.max(0, offset - REACH), offset),
        written.slice(offset, offset + REACH),
      ].map(unescaped) as [string, string];
      const nearest = ({ key, value }: typeof FIELDS.rounds): string => {
        const pattern = new RegExp(`(?:${key})["']?(?:\\s{0,8}[:=]\\s{0,8}| )["'\`]?(${value})`, 'gi');
        const distance = ({ index }: RegExpExecArray): number => {
          const between = (before + after).slice(
            Math.min(index, before.length),
            Math.max(index, before.length),
          );
          // Beyond a brace or an empty line it is another project's, or another library's.
          return between.length + (/[{}]|\n\s*\n/.test(between) ? 2 * REACH : 0);
        };
        return (
          [...(before + after).matchAll(pattern)].sort((a, b) => distance(a) - distance(b))[0]?.[1] ?? ''
        );
      };
      const fields = {
        signerKey: nearest(FIELDS.signerKey),
        saltSeparator: nearest(FIELDS.saltSeparator),
        rounds: nearest(FIELDS.rounds),
        memCost: nearest(FIELDS.memCost),
      };
      return fields.signerKey ? { fields, offset } : [];
    });
}

/** Some writers of JSON escape `/`, `+` and `=`. */
function unescaped(text: string): string {
  return text.replace(
    /\\(?:u00(2[bf]|3d)|([/"]))/gi,
    (_, code?: string, sign?: string) => sign ?? String.fromCharCode(parseInt(code ?? '', 16)),
  );
}

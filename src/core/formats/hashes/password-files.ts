// Finds the hashes that only the name of their file tells from other text.
import type { Match } from '../../model/credential';
import type { NamedFile } from '../../model/detector';
import type { HashCredential } from './format';
import { PASSWORD_HASH } from './kind';
import { looksRandom } from './layout/randomness';
import { parseHash } from './parse';
import { bareDigest, desCrypt } from './schemes/crypt/password-files';

/** `oid sha256:…` is a line of a Git LFS pointer. */
const LINE = /^(?!oid sha256:)([^\s:#][^:\r\n]{0,254}:)([\w./+=]{13,128})(?=:|[ \t]*$)/gm;
/** Apache on Windows also takes a password in plain text. */
const TYPED = /^[A-Za-z][a-z]{5,}[A-Za-z]?[a-z]*\d*$|^\d+$|^(.)\1+$/;

/** With that name, or in a folder of that name. Not a program, a page or a template about one. */
const HTPASSWD =
  /(?:htpasswd[^/\\]*|htpasswd[/\\][^/\\]+|\.htusers)$(?<!\.(?:[cm]?[jt]sx?|py|go|rb|php|java|rs|[ch]|cs|pl|sh|ps1|ya?ml|json|toml|md|rst|html|j2|erb|tm?pl))/i;
const SHADOW = /(?:^|[/\\])(?:g?shadow-?|master\.passwd)$/;

export const PASSWORD_FILES: NamedFile[] = [
  { name: HTPASSWD, find: (text) => findInLines(text, [desCrypt.id, bareDigest.id]) },
  { name: SHADOW, find: (text) => findInLines(text, [desCrypt.id]) },
];

export function isPasswordFile(path: string): boolean {
  return PASSWORD_FILES.some(({ name }) => name.test(path));
}

/** For text that was given as a hash: a line of an htpasswd file, or the DES hash alone. */
export function givenAsHtpasswd(text: string): HashCredential | undefined {
  const [match, second] = text.includes(':')
    ? findInLines(text, [desCrypt.id, bareDigest.id])
    : findInLines(`user:${text}`, [desCrypt.id]);
  return second ? undefined : match?.credential;
}

function findInLines(text: string, schemes: string[]): Match<HashCredential>[] {
  return Array.from(text.matchAll(LINE)).flatMap(({ 1: user = '', 2: value = '', index }) =>
    schemes.flatMap((scheme) => {
      const record = { scheme, text: value, beside: {} };
      const result = parseHash(record);
      const damage = result.kind === 'malformed' ? result.reason : undefined;
      if (result.kind === 'unrecognised' || (damage ? !looksRandom(value) : TYPED.test(value))) return [];
      const start = index + user.length;
      const credential = { kind: PASSWORD_HASH, scheme, text: value, record, damage };
      return { start, end: start + value.length, credential };
    }),
  );
}

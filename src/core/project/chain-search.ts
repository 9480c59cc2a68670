// Looks in a project for a certificate's issuers and for its key.
import type { JWK } from 'jose';
import { chainFrom, isCurrentAt, issuersAmong, type ChainLink } from '../formats/certificates/chain';
import { isKeyOf } from '../formats/certificates/key-pair';
import type { KeyFinding } from '../formats/certificates/verify-chain';
import { parseCertificate, PEM_FILE_NAME } from '../formats/certificates/x509-certificate';
import { isAuthority } from '../formats/certificates/x509-extensions';
import { derKey, type DerKey } from '../keys/der-keys';
import { keysInText } from '../keys/keys-in-text';
import { base64 } from '../text/base64';
import { decodeFile } from '../text/decode';
import { fileNameOf, languageOf } from '../text/language';
import type { ChainInFile } from './chain-in-file';
import type { KeepGoing, KeyFile } from './key-files';
import { lockedKeysIn, unlocked } from './locked-keys';
import type { Unlocker } from './unlocker';

export interface ChainSearch {
  /** Each certificate of the other files, once. */
  certificates: ChainLink[];
  key: KeyFinding;
  /** The time ran out with something still missing. */
  isCutShort: boolean;
}

const KEY_FILE = /\.(?:key|pem|der|p8|pk8)$/i;
/** What the names of a certificate and of its key differ in: `server.crt` and `server-key.pem`, `fullchain.pem` and `privkey.pem`. */
const ROLE = /\.(?:pem|der|p8|pk8|cer)\b|certificate|cert|crt|fullchain|priv(?:ate)?|key|[._-]/gi;

/** `path` is that of the chain's own file, as `files` names it. */
export async function searchForChain(
  { leaf, sent, others, isInBundle }: ChainInFile,
  path: string,
  files: AsyncIterable<KeyFile> | KeyFile[],
  { now, keepGoing, unlocker }: { now: number; keepGoing: KeepGoing; unlocker?: Unlocker },
): Promise<ChainSearch> {
  const pool = issuersAmong([...sent, ...others]);
  const seen = new Set([...sent, ...others].map(({ certificate }) => base64.encode(certificate.der)));
  const certificates: ChainLink[] = [];
  const key: KeyFinding = {};
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const isCombined =
    sent.some(({ finding }) => finding.context.keyMismatch ?? finding.credential.keyChain) ||
    (PEM_FILE_NAME.test(path) && !isInBundle);
  let hasOwnKey = false;
  let hasRoot: boolean | undefined;

  for await (const file of files) {
    const where = file.path;
    const isMeant = where === path ? isCombined : isKeyFileOf(path, where, leaf);
    const bytes = await file.read().catch(() => new Uint8Array());
    const opened = isMeant && unlocker ? await lockedKeysOf(leaf, where, bytes, unlocker) : [];
    for (const found of keysInFile(where, bytes, opened)) {
      if (!(await keepGoing()) && !isMeant) break;
      const certificate = 'der' in found && found.label === 'CERTIFICATE' && parseCertificate(found.der);
      if (certificate && seen.size < seen.add(base64.encode(certificate.der)).size) {
        const link: ChainLink = { certificate, source: 'elsewhere', where };
        certificates.push(link);
        pool.add(link, certificate);
        hasRoot ||= undefined;
      }
      if (hasOwnKey || !('der' in found ? found.label.endsWith('PRIVATE KEY') : found.d)) continue;
      const fits = await isKeyOf(found, leaf.certificate);
      hasOwnKey = !!fits && (isMeant || where === path);
      if (fits && (hasOwnKey || !key.fitting)) key.fitting = where;
      if (fits === false && isMeant) key.foreign ??= { where, owner: await ownerOf(found, sent) };
    }
    hasRoot ??= await chainFrom(leaf, pool, now).then(
      ({ links, ending }) =>
        ending.cause === 'root' &&
        links.every((link) => link.source === 'file' || isCurrentAt(link.certificate, now)),
    );
    // The key file that goes with the certificate may still come, until the search has left its folder.
    const isDone = hasRoot && (hasOwnKey || (!!key.fitting && !where.startsWith(folder)));
    if (isDone || !(await keepGoing())) break;
  }
  const isCutShort = !(hasRoot && key.fitting) && !(await keepGoing());
  return { certificates, key: hasOwnKey ? { fitting: key.fitting } : key, isCutShort };
}

export async function ownerOf<T extends ChainLink>(key: DerKey | JWK, links: T[]): Promise<T | undefined> {
  for (const link of links) if (await isKeyOf(key, link.certificate)) return link;
  return undefined;
}

/** Those in a store or under a password. Where one stays locked, the others say nothing of a mismatch. */
async function lockedKeysOf(
  { certificate }: ChainLink,
  path: string,
  bytes: Uint8Array,
  unlocker: Unlocker,
): Promise<JWK[]> {
  const keys: JWK[] = [];
  for (const file of lockedKeysIn(path, bytes, decodeFile(bytes))) {
    const opened = await unlocked(file, unlocker, async (key) => (await isKeyOf(key, certificate)) === true);
    if (opened && !opened.isShut) keys.push(...opened.keys);
  }
  return keys;
}

function* keysInFile(path: string, bytes: Uint8Array, opened: JWK[]): Generator<DerKey | JWK> {
  yield* opened;
  const der = derKey(bytes);
  const text = der ? '' : (decodeFile(bytes) ?? '');
  if (der) yield der;
  for (const { key } of keysInText(text, languageOf(path, text))) if (key) yield key;
}

function isKeyFileOf(path: string, keyPath: string, leaf: ChainLink): boolean {
  const [own, other] = [path, keyPath].map(
    (each) => each.slice(0, -fileNameOf(each).length) + fileNameOf(each).replace(ROLE, ''),
  );
  // Beside a plain `key.pem`, a `cert.pem` is its own. A CA's certificate may be anyone's.
  const isPlain = fileNameOf(path).replace(ROLE, '') === '';
  return KEY_FILE.test(keyPath) && own === other && !(isPlain && isAuthority(leaf.certificate));
}

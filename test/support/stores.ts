import { readStore } from '../../src/core/formats/stores/readers/read-store';
import { Mentions } from '../../src/core/project/mentions';
import { asOnePage, openedPages } from '../../src/core/project/scan-file';
import { isoString } from '../../src/core/time/parse-instant';
import { readCases } from './cases';

const bytesOf = (content) =>
  typeof content === 'string' ? Buffer.from(content) : Buffer.from(content.base64, 'base64');

export const STORE_CASES = readCases('corpus/stores.jsonl').map((each) => ({
  ...each,
  files: Object.fromEntries(Object.entries(each.files).map(([path, content]) => [path, bytesOf(content)])),
}));

/** The first file of a case of the corpus. */
export const storeNamed = (name: string): Buffer =>
  Object.values<Buffer>(STORE_CASES.find((each) => each.name === name).files)[0];

/** Made with OpenSSL and keytool, which also gave the names, dates and fingerprints. */
export const PRODUCED = readCases('stores/produced.jsonl');

export const producedStore = (name: string) => bytesOf(PRODUCED.find((each) => each.name === name));

export function treeOf(files: Record<string, string | Buffer>) {
  const reads: string[] = [];
  return {
    reads,
    async list(folder) {
      const prefix = folder && `${folder}/`;
      const inside = Object.keys(files).filter((path) => path.startsWith(prefix));
      const names = new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/, '/')));
      return [...names].map((name) => ({ name: name.replace('/', ''), isFolder: name.endsWith('/') }));
    },
    exists: async (path) => path in files,
    async read(path) {
      reads.push(path);
      return Buffer.from(files[path]);
    },
  };
}

/** Scans one file of a project. Time stands still, unless a clock is given. */
export async function scanned(files, path = Object.keys(files)[0], options = {}) {
  const { passwords = [], clock = () => 0, mentions = new Mentions(treeOf(files)) } = options;
  const offered: string[] = [];
  const read = (request) => (offered.push(...request.passwords), readStore(request, clock));
  const access = { read, clock, passwords, project: { mentions, path } };
  const scan = await asOnePage(openedPages(Buffer.from(files[path]), path, access, {}));
  const findings = scan?.findings ?? [];
  return {
    findings,
    offered,
    kinds: findings.map(({ credential }) => credential.kind.id),
    ends: findings.map(({ credential: { window } }) =>
      typeof window.end === 'number' ? isoString(window.end) : null,
    ),
    notes: scan?.unread.map(({ reason }) => reason) ?? [],
  };
}

/** One ASN.1 value. A string is hex. */
export function asn1(tag: number, ...parts: (Buffer | string)[]) {
  const content = Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'hex') : part)),
  );
  const length = Buffer.alloc(4);
  length.writeUInt32BE(content.length);
  const header = content.length < 0x80 ? [tag, content.length] : [tag, 0x84, ...length];
  return Buffer.concat([Buffer.from(header), content]);
}

const pkcs7Oid = (last: string) => `06092a864886f70d0107${last}`;
const plainData = (content: Buffer) => asn1(0x30, pkcs7Oid('01'), asn1(0xa0, asn1(0x04, content)));
const pfxOf = (...safes: Buffer[]) => asn1(0x30, '020103', plainData(asn1(0x30, ...safes)));
const bundleOf = (certificates: Buffer) =>
  asn1(
    0x30,
    pkcs7Oid('02'),
    asn1(0xa0, asn1(0x30, '0201013100', asn1(0x30, pkcs7Oid('01')), asn1(0xa0, certificates), '3100')),
  );
const repeated = (hex: string, count: number) => Buffer.alloc((hex.length / 2) * count, hex, 'hex');
const hex = (text: string) => Buffer.from(text, 'hex');

function encryptedWith(algorithm: Buffer) {
  const info = asn1(0x30, pkcs7Oid('01'), algorithm, asn1(0x80, Buffer.alloc(64, 7)));
  return pfxOf(asn1(0x30, pkcs7Oid('06'), asn1(0xa0, asn1(0x30, '020100', info))));
}

/** RC2-40 of noise, with the number of iterations in hex. */
export const legacyStore = (iterations: string) =>
  encryptedWith(
    asn1(
      0x30,
      '060a2a864886f70d010c0106',
      asn1(0x30, asn1(0x04, '0102030405060708'), asn1(0x02, iterations)),
    ),
  );

export function pbes2Store(iterations: string) {
  const kdf = asn1(
    0x30,
    '06092a864886f70d01050c',
    asn1(0x30, asn1(0x04, '0102030405060708'), asn1(0x02, iterations)),
  );
  const cipher = asn1(0x30, '060960864801650304012a', asn1(0x04, Buffer.alloc(16)));
  return encryptedWith(asn1(0x30, '06092a864886f70d01050d', asn1(0x30, kdf, cipher)));
}

function nestedBags(depth: number): Buffer {
  return depth === 0
    ? asn1(0x30)
    : asn1(0x30, asn1(0x30, '060b2a864886f70d010c0a0106', asn1(0xa0, nestedBags(depth - 1))));
}

const JKS_ENTRY_HEAD = '000161' + '00'.repeat(8);

/** Each with what its note must say. */
export const HOSTILE_STORES: [name: string, make: () => Buffer, note: RegExp][] = [
  [
    'a length of 4 GB',
    () => hex(`3084ffffffff020103308400ffffff${pkcs7Oid('01')}`),
    /PKCS#12 data is cut short/,
  ],
  [
    'a certificate of 4 GB',
    () => hex('3084ffffffff3084fffffff0a003020102020101'),
    /certificate is cut short/,
  ],
  [
    'a JKS entry of 4 GB',
    () => hex(`feedfeed000000020000000100000001${JKS_ENTRY_HEAD}ffffffff`),
    /JKS data is cut short/,
  ],
  ['two billion JKS entries', () => hex('feedfeed000000027fffffff'), /more than 10,000 entries/],
  [
    'a chain of a million',
    () =>
      Buffer.concat([
        hex(`feedfeed000000020000000100000001${JKS_ENTRY_HEAD}00000000000f4240`),
        Buffer.alloc(6e6),
      ]),
    /more than 10,000 entries/,
  ],
  ['four million certificates', () => bundleOf(repeated('3000', 4e6)), /more than 10,000 entries/],
  [
    'four million values of no stated length',
    () => Buffer.concat([hex(`3080${pkcs7Oid('02')}`), repeated('0500', 4e6)]),
    /more than 10,000/,
  ],
  [
    'a million open sequences',
    () => Buffer.concat([hex(`3080${pkcs7Oid('02')}`), repeated('3080', 1e6)]),
    /nested too deeply/,
  ],
  ['bags in bags', () => pfxOf(plainData(nestedBags(500))), /nested too deeply/],
  [
    'Java objects in objects',
    () =>
      Buffer.concat([hex(`cececece000000020000000100000003${JKS_ENTRY_HEAD}aced0005`), repeated('73', 1e6)]),
    /JCEKS data is nested too deeply/,
  ],
  [
    'certificates of half a million parts',
    () => bundleOf(Buffer.concat(Array(9).fill(asn1(0x30, repeated('0500', 5e5))))),
    /9 damaged certificates/,
  ],
  ['two billion iterations of SHA-1', () => legacyStore('77359400'), /over 5 million iterations/],
  ['two billion iterations of PBKDF2', () => pbes2Store('77359400'), /over 5 million iterations/],
  ['a store of 40 MB', () => bundleOf(Buffer.alloc(4e7)), /larger than 10 MB/],
];

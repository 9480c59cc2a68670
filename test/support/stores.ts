import { readStore } from '../../src/core/formats/stores/readers/read-store';
import { Mentions } from '../../src/core/project/mentions';
import { scanFile } from '../../src/core/project/scan-file';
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
  const scan = await scanFile(Buffer.from(files[path]), path, {
    read,
    clock,
    passwords,
    project: { mentions, path },
  });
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

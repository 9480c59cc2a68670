import { saysExpired } from '../formats/expiry/own-name';
import type { StoreContents, StoreRequest } from '../formats/stores/contents';
import { credentialsIn, type StoreListing } from '../formats/stores/entry';
import { isKeystore, type Keystore } from '../formats/stores/keystore';
import { hasUnopened, type Finding, type Scan } from '../model/finding';
import type { TextSource } from '../text/range';
import { USUAL_NAME, type Mentions, type PasswordSearch } from './mentions';
import { DEFAULT_PASSWORDS, passwordsAround, surroundingsOf, type Surroundings } from './store-passwords';
import type { InTurn } from './turns';

const MAX_TRIES = 32;
const STORE_MS = 10_000;
/** The share of that time which the search for mentions may take. */
const SEARCH_MS = 5000;
const NAMED_MS = 5000;

/** For a renewal, which must not miss a copy: it tries all that the project calls a password. */
export interface ThoroughSearch {
  /** For all its stores together. */
  leftMs: number;
  /** The passwords that it has found, which its other stores are likely to share. */
  fitting: string[];
}

/** What a front end brings to the opening of the stores in one file. */
export interface StoreAccess {
  /** Runs the worker's job. */
  read: (request: StoreRequest) => Promise<StoreContents>;
  /** Milliseconds since any start. */
  clock: () => number;
  /** Those that the user gave. */
  passwords: readonly string[];
  /** Runs the work on one store when that on others is done, so that waiting costs no store its time. */
  inTurn?: InTurn;
  thorough?: ThoroughSearch;
  /** The file's project, and its path there. */
  project?: { mentions: Mentions; path: string };
}

export interface OpenedScan extends Scan {
  /** Only for a file that is a store as a whole. */
  listing?: StoreListing;
}

/** The scan with each store's entries in its place. `text` is undefined for a binary file. */
export async function openStores(
  scan: Scan,
  text: TextSource | undefined,
  access: StoreAccess,
): Promise<OpenedScan> {
  const opened = new Map<Keystore, StoreContents>();
  for (const finding of scan.findings) {
    const { credential } = finding;
    if (!credential.unopened || !isKeystore(credential)) continue;
    opened.set(credential, await openStore(credential, text && surroundingsOf(text, finding), access));
  }
  return withContents(scan, (store) => opened.get(store));
}

/** As `openStores`, for the stores whose contents have been read. */
export function withContents<S extends Scan>(
  scan: S,
  contentsOf: (store: Keystore, finding: Finding) => StoreContents | undefined,
): S & OpenedScan {
  if (!hasUnopened(scan)) return scan;
  const unread = [...scan.unread];
  const whole: Pick<OpenedScan, 'listing'> = {};
  const findings = scan.findings.flatMap((finding) => {
    const { credential: store, start, end, context } = finding;
    if (!store.unopened || !isKeystore(store)) return finding;
    const contents = contentsOf(store, finding);
    if (!contents) return finding;
    const { credentials, listing, unread: reason } = credentialsIn(store, contents);
    if (end === 0) whole.listing = listing;
    if (reason) unread.push({ start, end, reason });
    return credentials.map((credential) => ({
      ...finding,
      credential,
      context: saysExpired(credential.stored?.entry ?? '') ? { ...context, expiredOnPurpose: true } : context,
    }));
  });
  return { ...scan, ...whole, findings, unread };
}

/** `around` is for a store that stands in a text. The project is read only if no other password fits. */
export function openStore(
  store: Keystore,
  around: Surroundings | undefined,
  access: StoreAccess,
): Promise<StoreContents> {
  const open = async (): Promise<StoreContents> => {
    const contents = await tryPasswords(store, around, access);
    return (contents.locked?.cause === 'password' && (await tryNamedPasswords(store, access))) || contents;
  };
  return access.inTurn ? access.inTurn(open) : open();
}

async function tryPasswords(
  { format, bytes }: Keystore,
  around: Surroundings | undefined,
  { read, clock, passwords, project }: StoreAccess,
): Promise<StoreContents> {
  const deadline = clock() + STORE_MS;
  const tried = new Set<string>();
  const attempt = (candidates: string[]): Promise<StoreContents> => {
    const untried = [...new Set(candidates)]
      .filter((each) => !tried.has(each))
      .slice(0, MAX_TRIES - tried.size);
    for (const password of untried) tried.add(password);
    return read({ format, bytes, passwords: untried, budgetMs: deadline - clock() });
  };

  const given = passwords.slice(0, MAX_TRIES - DEFAULT_PASSWORDS.length);
  let contents = await attempt([...given, ...DEFAULT_PASSWORDS]);
  const searchEnd = Math.min(deadline, clock() + SEARCH_MS);
  const hasTime = (): boolean => clock() < searchEnd;
  // A folder of many clones is slow to read, and the store's own mostly has the password.
  for (const staysInRepository of [true, false]) {
    if (contents.locked?.cause !== 'password' || tried.size === MAX_TRIES) break;
    const nearby = await passwordsNear(around, project, { hasTime, staysInRepository });
    if (nearby.some((each) => !tried.has(each))) contents = await attempt(nearby);
  }
  return contents;
}

async function tryNamedPasswords(
  { format, bytes }: Keystore,
  { read, clock, project, thorough }: StoreAccess,
): Promise<StoreContents | undefined> {
  if (!project || !thorough || thorough.leftMs <= 0) return undefined;
  const start = clock();
  const searchEnd = start + thorough.leftMs;
  const named = await project.mentions.namedPasswords(project.path, { hasTime: () => clock() < searchEnd });
  const passwords = [...thorough.fitting, ...named];
  // A short turn, so that one store with no password anywhere leaves time for the others.
  const contents = await read({ format, bytes, passwords, budgetMs: NAMED_MS });
  thorough.leftMs -= clock() - start;
  const password = passwords[contents.passwordIndex ?? -1];
  if (password !== undefined) thorough.fitting.push(password);
  return contents.locked ? undefined : contents;
}

/** The values around a store or a key in a text, and around the mentions of its file's name. */
export async function passwordsNear(
  around: Surroundings | undefined,
  project: StoreAccess['project'],
  search: PasswordSearch,
): Promise<string[]> {
  const path = project && (around ? pathByKey(around, project.path) : project.path);
  const mentions = path ? await project.mentions.of(path, search) : [];
  return passwordsAround(around ? [around, ...mentions] : mentions);
}

/** In a Kubernetes Secret, the key of a value is the name of the file that it becomes. */
function pathByKey({ before }: Surroundings, ownFile: string): string | undefined {
  const [name] = USUAL_NAME.exec(before.slice(-200).replace(/["']?:[\s"'|>-]*$/, '')) ?? [];
  return name && ownFile.slice(0, ownFile.lastIndexOf('/') + 1) + name;
}

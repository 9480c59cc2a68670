import { saysExpired } from '../formats/expiry/own-name';
import type { Finding } from '../model/finding';
import type { Acceptance } from './accepted-list';
import { fingerprintOf } from './copies';

/** What a project says of one of its files, outside the file's own text. Plain data, which crosses threads. */
export interface Intent {
  /** The fingerprints that are accepted in it. */
  accepted?: ReadonlySet<string>;
  inExpiredFolder?: boolean;
}

/** One accepted list: the fingerprints for each path. */
export type AcceptedIndex = ReadonlyMap<string, ReadonlySet<string>>;

export function indexAccepted(entries: readonly Acceptance[]): AcceptedIndex {
  const index = new Map<string, Set<string>>();
  for (const { fingerprint, path } of entries) {
    const key = path.normalize();
    index.set(key, (index.get(key) ?? new Set<string>()).add(fingerprint));
  }
  return index;
}

/** The folders that hold a path, from the top, which is '', down. */
export function foldersOf(path: string): string[] {
  const folders = [''];
  for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1))
    folders.push(path.slice(0, end));
  return folders;
}

export function pathFrom(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

/**
 * `path` is from the project's top, so that the folders above the project do not count. As with `.gitignore`,
 * the list of any folder on the way applies: a package's own list holds when the whole repository is checked.
 */
export function intentOf(
  path: string,
  listIn: (folder: string) => AcceptedIndex | undefined,
): Intent | undefined {
  const accepted = foldersOf(path).flatMap((folder) => [
    ...(listIn(folder)?.get(pathFrom(folder, path).normalize()) ?? []),
  ]);
  const inExpiredFolder = /expired/i.test(path) && path.split('/').slice(0, -1).some(saysExpired);
  if (accepted.length === 0) return inExpiredFolder ? { inExpiredFolder } : undefined;
  return { accepted: new Set(accepted), inExpiredFolder };
}

/** The finding as it is to be judged. */
export function withIntent<F extends Finding>(finding: F, intent: Intent | undefined): F {
  if (intent?.accepted?.has(fingerprintOf(finding.credential))) {
    return { ...finding, context: { ...finding.context, silenced: true } };
  }
  return intent?.inExpiredFolder
    ? { ...finding, context: { ...finding.context, expiredOnPurpose: true } }
    : finding;
}

const pagesByIntent = new WeakMap<Intent, WeakMap<readonly Finding[], readonly Finding[]>>();

/** The same array for the same page and intent, so that what is remembered of a page stays of use. */
export function pageWithIntent<F extends Finding>(
  page: readonly F[],
  intent: Intent | undefined,
): readonly F[] {
  if (!intent) return page;
  const pages = pagesByIntent.get(intent) ?? new WeakMap<readonly Finding[], readonly Finding[]>();
  const known = pages.get(page) ?? page.map((finding) => withIntent(finding, intent));
  pagesByIntent.set(intent, pages.set(page, known));
  return known as readonly F[];
}

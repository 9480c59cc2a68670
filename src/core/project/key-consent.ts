// A key that Git ignores may be a real one. What it signs must not reach a commit without the user's consent.
import type { KeySearch, Sought } from './find-keys';
import type { KeyFile } from './key-files';

export interface KeyPlaces {
  /** Git ignores it, and does not track it. The path is as it is shown to the user. */
  isIgnored(path: string): Promise<boolean>;
  /** The same search again, in those files that `select` lets through. */
  searchAgain(sought: Sought[], select: KeyFileFilter): Promise<KeySearch>;
}

export type KeyFileFilter = (files: AsyncIterable<KeyFile>) => AsyncIterable<KeyFile>;

/**
 * For each key that stands only in ignored files, the file where it was found. A key that another file has too
 * is no secret, and the search then gives that place.
 */
export async function ignoredKeyFiles({ found }: KeySearch, places: KeyPlaces): Promise<Map<Sought, string>> {
  const ignored = new Map<Sought, string>();
  for (const [sought, { path }] of found) if (await places.isIgnored(path)) ignored.set(sought, path);
  if (ignored.size === 0) return ignored;
  const again = await places.searchAgain([...ignored.keys()], async function* (files) {
    for await (const file of files) if (!(await places.isIgnored(file.path))) yield file;
  });
  for (const [sought, key] of again.found) {
    found.set(sought, key);
    ignored.delete(sought);
  }
  return ignored;
}

export async function isAnyShared<T>(
  files: Iterable<T>,
  isIgnored: (file: T) => Promise<boolean>,
): Promise<boolean> {
  for (const file of files) if (!(await isIgnored(file))) return true;
  return false;
}

export function whyWithheld(keyFile: string): string {
  return `Its key is in ${keyFile}, which Git ignores, so it may be a real one. What it signs here would be committed.`;
}

import { saysExpired } from '../formats/expiry/own-name';
import type { Finding } from '../model/finding';
import type { Acceptance } from './accepted-list';
import { fingerprintOf } from './copies';
import { foldersOf, pathFrom } from './file-tree';
import { isTestSource } from './test-paths';

/** What spares a file's findings from problems, apart from its own text. Plain data, which crosses threads. */
export interface Exemptions {
  /** The fingerprints that are accepted in it. */
  accepted?: ReadonlySet<string>;
  inExpiredFolder?: boolean;
  isTestSource?: boolean;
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

/**
 * `path` is from the project's top, so that the folders above the project do not count. As with `.gitignore`,
 * the list of any folder on the way applies: a package's own list holds when the whole repository is checked.
 */
export function exemptionsOf(
  path: string,
  listIn: (folder: string) => AcceptedIndex | undefined,
): Exemptions | undefined {
  const accepted = foldersOf(path).flatMap((folder) => [
    ...(listIn(folder)?.get(pathFrom(folder, path).normalize()) ?? []),
  ]);
  const inExpiredFolder = /expired/i.test(path) && path.split('/').slice(0, -1).some(saysExpired);
  const exemptions: Exemptions = {
    ...(accepted.length > 0 && { accepted: new Set(accepted) }),
    ...(inExpiredFolder && { inExpiredFolder }),
    ...(isTestSource(path) && { isTestSource: true }),
  };
  return Object.keys(exemptions).length > 0 ? exemptions : undefined;
}

/** The finding as it is to be judged. */
export function withExemptions<F extends Finding>(finding: F, exemptions: Exemptions | undefined): F {
  if (exemptions?.accepted?.has(fingerprintOf(finding.credential))) {
    return { ...finding, context: { ...finding.context, silenced: true } };
  }
  if (!exemptions?.inExpiredFolder && !exemptions?.isTestSource) return finding;
  const context = {
    ...finding.context,
    ...(exemptions.inExpiredFolder && { expiredOnPurpose: true }),
    ...(exemptions.isTestSource && { inTestSource: true }),
  };
  return { ...finding, context };
}

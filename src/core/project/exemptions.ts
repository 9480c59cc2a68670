import { saysExpired } from '../formats/expiry/own-name';
import type { Finding } from '../model/finding';
import { fingerprintOf } from './copies';
import { isTestPath, isTestSource } from './test-paths';

/** What spares a file's findings from problems, apart from its own text. */
export interface Exemptions {
  /** The fingerprints that are accepted in it. */
  accepted?: ReadonlySet<string>;
  inExpiredFolder?: boolean;
  /** A test, or its data. */
  isTestPath?: boolean;
  isTestSource?: boolean;
}

/** `path` is from the project's top, so that the folders above the project do not count. */
export function exemptionsAt(path: string, accepted: readonly string[] = []): Exemptions {
  const isTest = isTestPath(path);
  return {
    accepted: accepted.length > 0 ? new Set(accepted) : undefined,
    inExpiredFolder: /expired/i.test(path) && path.split('/').slice(0, -1).some(saysExpired),
    isTestPath: isTest,
    isTestSource: isTest && isTestSource(path),
  };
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

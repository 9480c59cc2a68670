import type { Finding } from '../model/finding';
import { fingerprintOf } from './copies';

/** What spares a file's findings from problems, apart from its own text. Plain data, which crosses threads. */
export interface Exemptions {
  /** The fingerprints that are accepted in it. */
  accepted?: ReadonlySet<string>;
  inExpiredFolder?: boolean;
  /** A test, or its data. */
  isTestPath?: boolean;
  isTestSource?: boolean;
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

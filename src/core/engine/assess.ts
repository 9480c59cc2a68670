import type { Finding } from '../model/finding';
import { DEFAULT_SEVERITIES, type Problem } from '../model/problem';
import type { Settings } from '../model/settings';

/** The problems of a finding at one moment, after every rule that keeps CredLens quiet but `exclude`. */
export function problemsOf({ credential, context }: Finding, now: number, settings: Settings): Problem[] {
  if (context.silenced) return [];
  return credential.kind.faults(credential, context, { now, settings }).flatMap((fault) => {
    const severity = settings.severities[fault.code] ?? DEFAULT_SEVERITIES[fault.code];
    return severity === 'off' ? [] : [{ code: fault.code, severity, message: fault.message }];
  });
}

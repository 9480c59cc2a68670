import type { Fault } from '../../model/problem';
import { countdown } from '../../model/countdown';
import type { ExpiringCredential } from './credential';
import { formatUtc } from '../../time/format-instant';
import { statusAt, type Tolerances } from '../../model/window';

const START_ADVICE = "Wait until then, or check the issuer's clock and time zone.";

export function expiryFaults(credential: ExpiringCredential, now: number, tolerances: Tolerances): Fault[] {
  const { kind, suspicion } = credential;
  const faults: Fault[] = [];
  const timing = timingFault(credential, now, tolerances);
  if (timing) faults.push(timing);
  if (suspicion)
    faults.push({ code: 'suspect-time', message: `${kind.name} has a suspect time. ${suspicion}` });
  return faults;
}

function timingFault(
  { kind, window }: ExpiringCredential,
  now: number,
  tolerances: Tolerances,
): Fault | undefined {
  const code = statusAt(window, now, tolerances);
  if (code !== 'expired' && code !== 'expiring' && code !== 'not-yet-valid') return undefined;
  if (code === 'expired' && kind.recorded) return undefined;
  const [moment, advice] =
    code === 'not-yet-valid' ? [window.start, START_ADVICE] : [window.end, kind.advice];
  // A message is read long after it was written, so the date goes with the countdown.
  const date = typeof moment === 'number' ? ` (${formatUtc(moment)})` : '';
  return {
    code,
    message: `${kind.name} ${withoutSeconds(countdown(window, now, tolerances))}${date}. ${advice}`,
  };
}

/** A message is reworded once a minute, so its seconds would contradict the hover beside it. */
function withoutSeconds(text: string): string {
  return text
    .replace(/(?<=min) \d+ s$/, '')
    .replace(/\d+ s ago$/, 'just now')
    .replace(/\d+ s$/, 'under a minute');
}

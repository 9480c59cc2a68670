import type { Fault } from '../../model/problem';
import { countdownInMinutes } from '../../model/countdown';
import type { ExpiringCredential } from './credential';
import { formatUtc } from '../../time/format-instant';
import { statusAt, usableFrom, type Tolerances } from '../../model/window';

const START_ADVICE = 'Check the clocks.';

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
    code === 'not-yet-valid' ? [usableFrom(window), START_ADVICE] : [window.end, kind.advice];
  // A message is read long after it was written, so the date goes with the countdown.
  const date = typeof moment === 'number' ? ` (${formatUtc(moment)})` : '';
  return {
    code,
    message: `${kind.name} ${countdownInMinutes(window, now, tolerances)}${date}. ${advice}`,
  };
}

import type { Fault } from '../../model/problem';
import { countdownInMinutes } from '../../model/countdown';
import type { ExpiringCredential } from './credential';
import { inert, shortened } from '../../text/inert';
import { formatUtc } from '../../time/format-instant';
import { statusAt, usableFrom, type Tolerances } from '../../model/window';

const START_ADVICE = 'Check the clocks.';
const MAX_LABEL = 64;

export function expiryFaults(credential: ExpiringCredential, now: number, tolerances: Tolerances): Fault[] {
  const { suspicion, revoked } = credential;
  if (revoked) return [];
  const timing = timingFault(credential, now, tolerances);
  const faults = timing ? [timing] : [];
  if (suspicion)
    faults.push({
      code: 'suspect-time',
      message: `${namedKind(credential)} has a suspect time. ${suspicion}`,
    });
  return faults;
}

/** `X.509 certificate “example.com” (entry “server”)`, so that the members of a chain or a store can be told apart. */
export function namedKind({ kind, label, stored }: ExpiringCredential): string {
  const name = label?.();
  const entry = stored?.entry && stored.entry !== name ? ` (entry ${quoted(stored.entry)})` : '';
  return `${kind.name}${name ? ` ${quoted(name)}` : ''}${entry}`;
}

/** A notification or a SARIF viewer would make a link of `[text](address)`. */
function quoted(name: string): string {
  return `“${inert(shortened(name, MAX_LABEL)).replaceAll('](', '] (')}”`;
}

function timingFault(credential: ExpiringCredential, now: number, tolerances: Tolerances): Fault | undefined {
  const { kind, window, endingPart } = credential;
  const code = statusAt(window, now, tolerances);
  if (code !== 'expired' && code !== 'expiring' && code !== 'not-yet-valid') return undefined;
  if (code === 'expired' && kind.recorded) return undefined;
  const [moment, advice] =
    code === 'not-yet-valid' ? [usableFrom(window), START_ADVICE] : [window.end, kind.advice];
  // A message is read long after it was written, so the date goes with the countdown.
  const date = typeof moment === 'number' ? ` (${formatUtc(moment)})` : '';
  const part = endingPart && code !== 'not-yet-valid' ? `, with its ${endingPart}` : '';
  return {
    code,
    message: `${namedKind(credential)} ${countdownInMinutes(window, now, tolerances)}${date}${part}. ${advice}`,
  };
}

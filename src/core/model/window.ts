/** When a credential is valid. Times are epoch milliseconds, as stated: no skew or edge is applied. */
export interface Window {
  /** A stated start, such as `nbf` or a signing date. Never an issue time. */
  start?: number;
  issued?: number;
  /** `unknown`: encrypted, kept on a server, or a length with no start. A time may lie past `Date`'s range. */
  end: number | 'never' | 'unknown';
  /** The stated length, where there is no start to count it from. */
  lengthMs?: number;
  /** The unit as written and the clock that decides: `epoch seconds, on the verifier's clock`. */
  clock: string;
  edge: Edge;
  /** The start instant itself is refused, as by CloudFront's `DateGreaterThan`. */
  startExcluded?: boolean;
  /** How long before its stated start the service already accepts it. */
  earlyMs?: number;
}

/**
 * What happens at exactly the end. `accepted-whole-second` works until one second after it.
 * `not-established` counts as refused.
 */
export type Edge = 'refused' | 'accepted' | 'accepted-whole-second' | 'not-established';

export type Status = 'active' | 'expiring' | 'expired' | 'not-yet-valid' | 'no-expiry' | 'unknown';

export interface Tolerances {
  skewMs: number;
  warnWithinMs: number;
  /** Nothing is `expiring` before the last third of its life. */
  lastThirdOnly?: boolean;
}

const ACCEPTED_FOR_MS: Record<Edge, number> = {
  refused: 0,
  'not-established': 0,
  accepted: 1,
  'accepted-whole-second': 1000,
};

/** Infinity where no end is known. */
export function endOf(window: Pick<Window, 'end'> | undefined): number {
  return typeof window?.end === 'number' ? window.end : Infinity;
}

/** When it can first be used, if it states a start. */
export function usableFrom({ start, earlyMs = 0 }: Window): number | undefined {
  return start === undefined ? undefined : start - earlyMs;
}

/** When its life began. Issuers backdate the start, some to 1970, so a later issue time counts instead. */
export function birthOf({ start, issued, end }: Window): number | undefined {
  const stated = [start, issued].filter(
    (ms): ms is number => ms !== undefined && (typeof end !== 'number' || ms <= end),
  );
  return stated.length > 0 ? Math.max(...stated) : undefined;
}

/** The first millisecond of each status that the window can reach. */
function thresholds(
  window: Window,
  { skewMs, warnWithinMs, lastThirdOnly }: Tolerances,
): Record<'started' | 'expiring' | 'expired', number> {
  const end = endOf(window);
  const birth = lastThirdOnly && Number.isFinite(end) ? birthOf(window) : undefined;
  const lastThirdMs = birth === undefined ? Infinity : Math.floor((end - birth) / 3);
  return {
    started: (usableFrom(window) ?? -Infinity) + (window.startExcluded ? 1 : 0) - skewMs,
    expiring: end - Math.min(warnWithinMs, lastThirdMs),
    expired: end + ACCEPTED_FOR_MS[window.edge] + skewMs,
  };
}

/** Decides for every kind. It is about time alone: an active credential may still be forged or revoked. */
export function statusAt(window: Window, now: number, tolerances: Tolerances): Status {
  const from = thresholds(window, tolerances);
  if (now >= from.expired) return 'expired';
  if (now < from.started) return 'not-yet-valid';
  if (window.end === 'never') return 'no-expiry';
  if (window.end === 'unknown') return 'unknown';
  return now >= from.expiring ? 'expiring' : 'active';
}

/** The next moment at which the status may differ, or Infinity. */
export function nextStatusChange(window: Window, now: number, tolerances: Tolerances): number {
  return Math.min(...Object.values(thresholds(window, tolerances)).filter((moment) => moment > now));
}

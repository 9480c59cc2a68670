import type { Row } from '../../model/card';
import type { Viewpoint } from '../../model/settings';
import { birthOf, usableFrom, type Edge, type Window } from '../../model/window';
import { formatExactSpan, formatSpan, MINUTE, YEAR } from '../../time/duration';
import { formatLocalAndUtc, formatUtc, isOnCalendar } from '../../time/format-instant';
import type { Details, ExpiringCredential } from './credential';

const EDGE_WORDS: Record<Edge, string> = {
  refused: 'refused from the end instant on',
  accepted: 'the end instant is still accepted',
  'accepted-whole-second': 'the whole last second is still accepted',
  'not-established': 'assumed refused from the end instant on',
};

/** The times, and the four answers: start, length, clock and edge. One leads a hover only where it decides. */
export function windowRows(
  credential: ExpiringCredential,
  { arithmetic, endIsDerived }: Details,
  view: Viewpoint,
): Row[] {
  const { window } = credential;
  return [
    ...momentRows(window, view),
    ...(arithmetic
      ? [{ label: 'Computed', value: arithmetic, detail: !endIsDerived, restatesEnd: !endIsDerived }]
      : []),
    ...startRows(window, view),
    ...lengthRows(window),
    { label: 'Clock', value: window.clock, below: true },
    ...edgeRows(credential, view),
    ...skewRows(window, view),
  ];
}

/** A hover has the birth and the end in its period. */
function momentRows(window: Window, { now, timeZone }: Viewpoint): Row[] {
  const { issued, start, end } = window;
  const moments: [label: string, ms: number | undefined, isEnd?: boolean][] = [
    ['Issued', issued],
    ['Not before', start],
    [
      typeof end === 'number' && now > end ? 'Ended' : 'Expires',
      typeof end === 'number' ? end : undefined,
      true,
    ],
  ];
  return moments.flatMap(([label, ms, isEnd]) => {
    if (ms === undefined) return [];
    const detail = ms === end || ms === birthOf(window);
    const row = { label, value: formatLocalAndUtc(ms, timeZone), below: true, detail };
    return isEnd ? { ...row, isEnd } : row;
  });
}

function startRows({ start, end, startExcluded, earlyMs }: Window, { now }: Viewpoint): Row[] {
  const label = 'Start';
  if (start === undefined) {
    return end === 'unknown'
      ? []
      : [{ label, value: 'none is stated, so it is never too early', below: true }];
  }
  if (earlyMs) {
    return [
      { label, value: `usable from ${formatSpan(earlyMs)} before its signing date`, below: now >= start },
    ];
  }
  const value = `usable ${startExcluded ? 'only after' : 'from'} its stated start`;
  return [{ label, value, below: true }];
}

function lengthRows(window: Window): Row[] {
  const { end, lengthMs } = window;
  const birth = birthOf(window);
  const length = typeof end === 'number' && birth !== undefined ? end - birth : lengthMs;
  const label = 'Lifetime';
  if (length !== undefined && isOnCalendar(length))
    return [{ label, value: formatLifetime(length), below: true }];
  if (end === 'unknown') return [];
  return [{ label, value: end === 'never' ? 'unlimited' : 'until its stated end', below: true }];
}

/** Limits on lifetimes are set in days, such as 398 or 825 for certificates; past those, years read better. */
function formatLifetime(ms: number): string {
  return ms < 3 * YEAR ? formatExactSpan(ms) : `about ${formatSpan(Math.round(ms / YEAR) * YEAR)}`;
}

function edgeRows({ kind, window: { edge, end } }: ExpiringCredential, { now, settings }: Viewpoint): Row[] {
  if (typeof end !== 'number') return [];
  // Nobody refuses a cached response or a saved cookie.
  const words = kind.recorded && edge === 'refused' ? 'stale from the end instant on' : EDGE_WORDS[edge];
  const value = settings.skewMs === 0 ? `${words} · no skew allowed` : words;
  return [{ label: 'At the end', value, below: Math.abs(now - end) >= MINUTE }];
}

function skewRows(window: Window, { now, settings: { skewMs } }: Viewpoint): Row[] {
  const [start, { end }] = [usableFrom(window), window];
  const moved: string[] = [];
  if (start !== undefined) moved.push(`from ${formatUtc(start - skewMs)}`);
  if (typeof end === 'number') moved.push(`until ${formatUtc(end + skewMs)}`);
  if (skewMs === 0 || moved.length === 0) return [];
  const decides = [start, end].some((ms) => typeof ms === 'number' && Math.abs(now - ms) <= skewMs);
  const value = `${formatExactSpan(skewMs)} allowed: accepted ${moved.join(' ')}`;
  return [{ label: 'Skew', value, below: !decides }];
}

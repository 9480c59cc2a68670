import type { Row } from '../../model/card';
import type { Viewpoint } from '../../model/settings';
import type { Edge, Window } from '../../model/window';
import { formatExactSpan, formatSpan, YEAR } from '../../time/duration';
import { formatLocalAndUtc, formatUtc, isOnCalendar } from '../../time/format-instant';
import type { ExpiringCredential } from './credential';

const EDGE_WORDS: Record<Edge, string> = {
  refused: 'refused from the end instant on',
  accepted: 'the end instant is still accepted',
  'accepted-whole-second': 'the whole last second is still accepted',
  'not-established': 'assumed refused from the end instant on',
};

/** The four answers as rows: start, length, clock and edge. */
export function windowRows(credential: ExpiringCredential, arithmetic: Row[], view: Viewpoint): Row[] {
  const { window } = credential;
  const { skewMs } = view.settings;
  return [
    ...momentRows(window, view),
    ...lengthRows(window, edgeRule(credential, skewMs)),
    ...arithmetic,
    ...skewRows(window, skewMs),
    { label: 'Clock', value: window.clock, detail: true },
  ];
}

function momentRows(
  { issued, start, end, startExcluded }: Window,
  { now, timeZone, settings }: Viewpoint,
): Row[] {
  const rows: Row[] = [];
  const shown = (ms: number): string => formatLocalAndUtc(ms, timeZone);
  if (issued !== undefined) {
    // It decides no status, but PyJWT and others refuse a token that was issued in the future.
    const remark = issued > now + settings.skewMs ? ' · in the future' : '';
    rows.push({ label: 'Issued', value: shown(issued) + remark, detail: issued === start });
  }
  if (start !== undefined) {
    rows.push({ label: 'Starts', value: shown(start) + (startExcluded ? ' · that instant is refused' : '') });
  }
  if (typeof end === 'number') rows.push({ label: now > end ? 'Ended' : 'Expires', value: shown(end) });
  return rows;
}

function edgeRule({ kind, window: { edge } }: ExpiringCredential, skewMs: number): string {
  // Nobody refuses a cached response or a saved cookie.
  const words = kind.recorded && edge === 'refused' ? 'stale from the end instant on' : EDGE_WORDS[edge];
  return skewMs === 0 ? `${words} · no skew allowed` : words;
}

function lengthRows({ issued, start, end, lengthMs }: Window, rule: string): Row[] {
  if (typeof end !== 'number') {
    return lengthMs === undefined ? [] : [{ label: 'Lifetime', value: formatLifetime(lengthMs) }];
  }
  const lifetime = end - (start ?? issued ?? Infinity);
  if (!(lifetime >= 0 && isOnCalendar(lifetime))) return [{ label: 'Edge', value: rule }];
  return [{ label: 'Lifetime', value: `${formatLifetime(lifetime)} · ${rule}` }];
}

/** Limits on lifetimes are set in days, such as 398 or 825 for certificates; past those, years read better. */
function formatLifetime(ms: number): string {
  return ms < 3 * YEAR ? formatExactSpan(ms) : `about ${formatSpan(ms + YEAR / 2)}`;
}

function skewRows({ start, end }: Window, skewMs: number): Row[] {
  const moved: string[] = [];
  if (start !== undefined) moved.push(`from ${formatUtc(start - skewMs)}`);
  if (typeof end === 'number') moved.push(`until ${formatUtc(end + skewMs)}`);
  if (skewMs === 0 || moved.length === 0) return [];
  return [{ label: 'Skew', value: `${formatExactSpan(skewMs)} allowed: accepted ${moved.join(' ')}` }];
}

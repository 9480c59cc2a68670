import {
  notesOf,
  warning,
  type Bar,
  type Card,
  type Note,
  type Period,
  type Row,
  type Tone,
} from '../../model/card';
import { countdown } from '../../model/countdown';
import type { Viewpoint } from '../../model/settings';
import { birthOf, statusAt, usableFrom, type Edge, type Status, type Window } from '../../model/window';
import { formatExactSpan, formatSpan, MINUTE, YEAR } from '../../time/duration';
import { formatLocalAndUtc, formatPeriod, formatUtc, isOnCalendar } from '../../time/format-instant';
import { actionsOf } from './abilities';
import type { Details, ExpiringCredential } from './credential';

const TONES: Record<Status, Tone> = {
  active: 'good',
  expiring: 'caution',
  expired: 'bad',
  'not-yet-valid': 'caution',
  'no-expiry': 'neutral',
  unknown: 'neutral',
};

const EDGE_WORDS: Record<Edge, string> = {
  refused: 'refused from the end instant on',
  accepted: 'the end instant is still accepted',
  'accepted-whole-second': 'the whole last second is still accepted',
  'not-established': 'assumed refused from the end instant on',
};

/** The headline is about time alone. */
export function describeExpiry(credential: ExpiringCredential, view: Viewpoint): Card {
  const { kind, window, suspicion } = credential;
  const details = credential.details();
  const { subtitle, rows = [], blocks, excerpt, notes = [] } = details;
  const status = statusAt(window, view.now, view.settings);
  const card: Card = {
    title: kind.name,
    subtitle,
    headline: countdown(window, view.now, view.settings),
    tone: suspicion && status !== 'expired' ? 'caution' : TONES[status],
    bar: barOf(window, view.now),
    period: periodOf(window, view),
    rows: [...rows, ...windowRows(credential, details, view)],
    blocks,
    excerpt,
    notes: notesOf(
      suspicion ? { ...warning(suspicion), restates: 'suspect-time' } : futureIssueNote(window, view),
      ...notes,
    ),
    actions: actionsOf(credential),
  };
  return credential.revoked ? { ...card, headline: 'revoked', tone: 'bad', bar: undefined } : card;
}

/** Only a note: an issue time does not change the status. */
function futureIssueNote({ issued, start }: Window, { now, settings }: Viewpoint): Note | undefined {
  if (issued === undefined || issued === start || issued <= now + settings.skewMs) return undefined;
  return warning('Its issue time is in the future, which some verifiers refuse.');
}

function periodOf(window: Window, { now, timeZone }: Viewpoint): Period | undefined {
  const birth = birthOf(window);
  const end = typeof window.end === 'number' ? window.end : undefined;
  const moments = [birth, end].filter((ms) => ms !== undefined);
  if (moments.length === 0) return undefined;
  const { local, utc } = formatPeriod(moments, timeZone);
  let word = '';
  if (end === undefined) word = birth === window.start ? 'from ' : 'issued ';
  else if (birth === undefined) word = now > end ? 'ended ' : 'until ';
  return { local: word + local, utc: utc && word + utc };
}

function barOf(window: Window, now: number): Bar | undefined {
  const { end } = window;
  if (typeof end !== 'number' || !isOnCalendar(end)) return undefined;
  if (now >= end) return { elapsed: 1 };
  const from = birthOf(window);
  if (from === undefined || from >= end || !isOnCalendar(from)) return undefined;
  return { elapsed: Math.max(0, (now - from) / (end - from)) };
}

/** The times, the start, the length, the clock and the edge. A row leads a hover only where it decides the status. */
function windowRows(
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

/** A hover leaves out the birth and the end, which its period gives. */
function momentRows(window: Window, { now, timeZone }: Viewpoint): Row[] {
  const { issued, start, end } = window;
  const row = (label: string, ms: number): Row => {
    const detail = ms === end || ms === birthOf(window);
    return { label, value: formatLocalAndUtc(ms, timeZone), below: true, detail };
  };
  const rows: Row[] = [];
  if (issued !== undefined) rows.push(row('Issued', issued));
  if (start !== undefined) rows.push(row('Not before', start));
  if (typeof end === 'number') rows.push({ ...row(now > end ? 'Ended' : 'Expires', end), isEnd: true });
  return rows;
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

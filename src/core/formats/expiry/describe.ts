import type { Bar, Card, Note, Period, Tone } from '../../model/card';
import type { Viewpoint } from '../../model/settings';
import { countdown } from '../../model/countdown';
import { actionsOf } from './abilities';
import type { ExpiringCredential } from './credential';
import { formatPeriod, isOnCalendar } from '../../time/format-instant';
import { birthOf, statusAt, type Status, type Window } from '../../model/window';
import { windowRows } from './window-rows';

const TONES: Record<Status, Tone> = {
  active: 'good',
  expiring: 'caution',
  expired: 'bad',
  'not-yet-valid': 'caution',
  'no-expiry': 'neutral',
  unknown: 'neutral',
};

/** The headline is about time alone. */
export function describeExpiry(credential: ExpiringCredential, view: Viewpoint): Card {
  const { kind, window, suspicion } = credential;
  const details = credential.details();
  const { subtitle, rows = [], blocks, excerpt, notes = [] } = details;
  const status = statusAt(window, view.now, view.settings);
  const suspicions: Note[] = suspicion ? [{ text: suspicion, warning: true, restates: 'suspect-time' }] : [];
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
    notes: [...suspicions, ...(suspicion ? [] : futureIssueNotes(window, view)), ...notes],
    actions: actionsOf(credential),
  };
  return credential.revoked ? { ...card, headline: 'revoked', tone: 'bad', bar: undefined } : card;
}

/** It decides no status. */
function futureIssueNotes({ issued, start }: Window, { now, settings }: Viewpoint): Note[] {
  if (issued === undefined || issued === start || issued <= now + settings.skewMs) return [];
  return [{ text: 'Its issue time is in the future, which some verifiers refuse.', warning: true }];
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

import type { Bar, Card, Tone } from '../../model/card';
import type { Viewpoint } from '../../model/settings';
import { countdown } from '../../model/countdown';
import type { ExpiringCredential } from './credential';
import { isOnCalendar } from '../../time/format-instant';
import { statusAt, type Status, type Window } from '../../model/window';
import { windowRows } from './window-rows';

const TONES: Record<Status, Tone> = {
  active: 'good',
  expiring: 'caution',
  expired: 'bad',
  'not-yet-valid': 'caution',
  'no-expiry': 'neutral',
  unknown: 'neutral',
};

/** The verdict is about time alone. */
export function describeExpiry(credential: ExpiringCredential, view: Viewpoint): Card {
  const { kind, window, suspicion } = credential;
  const {
    subtitle,
    arithmetic,
    rows = [],
    blocks,
    notes = [],
    actions = ['openDecoded'],
  } = credential.details();
  const status = statusAt(window, view.now, view.settings);
  const bar = barOf(window, view.now);
  const arithmeticRows = arithmetic ? [{ label: 'Arithmetic', value: arithmetic, detail: !!bar }] : [];
  return {
    title: kind.name,
    subtitle,
    verdict: countdown(window, view.now, view.settings),
    tone: suspicion && status !== 'expired' ? 'caution' : TONES[status],
    bar: bar && { ...bar, caption: arithmetic },
    rows: [...windowRows(credential, arithmeticRows, view), ...rows],
    blocks,
    notes: suspicion ? [{ text: suspicion, warning: true }, ...notes] : notes,
    actions,
  };
}

function barOf({ start, issued, end }: Window, now: number): Bar | undefined {
  if (typeof end !== 'number' || !isOnCalendar(end)) return undefined;
  if (now >= end) return { elapsed: 1 };
  const from = start ?? issued;
  if (from === undefined || from >= end || !isOnCalendar(from)) return undefined;
  return { elapsed: Math.max(0, (now - from) / (end - from)) };
}

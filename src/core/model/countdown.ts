import { formatSpan, MINUTE, SECOND, spanBracket } from '../time/duration';
import { isOnCalendar } from '../time/format-instant';
import { nextStatusChange, statusAt, usableFrom, type Tolerances, type Window } from './window';

interface Reading {
  text: string;
  /** When the text changes if the status does not. */
  until: number;
}

/** `expires in 3 h 14 min`, `expired 2 years ago`, `starts in 5 min`. */
export function countdown(window: Window, now: number, tolerances: Tolerances): string {
  return read(window, now, tolerances).text;
}

/** The first moment after `now` at which `countdown` gives another text, or Infinity. */
export function nextCountdownChange(window: Window, now: number, tolerances: Tolerances): number {
  const statusChange = nextStatusChange(window, now, tolerances);
  const { text, until } = read(window, now, tolerances);
  if (until <= statusChange) return until;
  // Not every status has a text of its own: active and expiring read alike.
  const changes = countdown(window, statusChange, tolerances) !== text;
  return changes ? statusChange : nextCountdownChange(window, statusChange, tolerances);
}

/** The countdown without its seconds, for a problem's message: one that ticked would make the list flicker. */
export function countdownInMinutes(window: Window, now: number, tolerances: Tolerances): string {
  return countdown(window, now, tolerances)
    .replace(/(?<=min) \d+ s$/, '')
    .replace(/\d+ s ago$/, 'just now')
    .replace(/\d+ s$/, 'under a minute');
}

/** The first moment after `now` at which `countdownInMinutes` gives another text, or Infinity. */
export function nextMinutesChange(window: Window, now: number, tolerances: Tolerances): number {
  const text = countdownInMinutes(window, now, tolerances);
  let next = nextCountdownChange(window, now, tolerances);
  while (
    next < Infinity &&
    next > now &&
    next - now <= MINUTE &&
    countdownInMinutes(window, next, tolerances) === text
  )
    next = nextCountdownChange(window, next, tolerances);
  return next;
}

function read(window: Window, now: number, tolerances: Tolerances): Reading {
  const { end, lengthMs } = window;
  const status = statusAt(window, now, tolerances);
  if (status === 'not-yet-valid') return beforeStart(usableFrom(window) ?? now, now);
  if (end === 'never') return fixed('no expiry');
  if (end === 'unknown') {
    return fixed(lengthMs === undefined ? 'expiry unknown' : `lasts ${formatSpan(lengthMs)}, start unknown`);
  }
  if (!isOnCalendar(end)) return fixed(end > 0 ? 'never expires in practice' : 'expired long ago');
  if (status === 'expired') return afterEnd(end, now);
  if (now < end) return towards(end, now, SECOND, 'expires in');
  const skewedEnd = end + tolerances.skewMs;
  return now < skewedEnd ? towards(skewedEnd, now, SECOND, 'ended, within skew for') : fixed('expires now');
}

function fixed(text: string): Reading {
  return { text, until: Infinity };
}

/** The time left is rounded up to the grain, so that it never reads zero. */
function towards(target: number, now: number, grain: number, words: string): Reading {
  const left = Math.ceil((target - now) / grain) * grain;
  return { text: `${words} ${formatSpan(left)}`, until: target - spanBracket(left).least + grain };
}

function beforeStart(start: number, now: number): Reading {
  if (!isOnCalendar(start)) return fixed('never starts in practice');
  return start - now > MINUTE ? towards(start, now, MINUTE, 'starts in') : fixed('starts within a minute');
}

function afterEnd(end: number, now: number): Reading {
  const passed = now - end;
  if (passed < SECOND) return { text: 'expired just now', until: end + SECOND };
  // Seconds matter only in the first minute.
  const grain = passed < MINUTE ? SECOND : MINUTE;
  const shown = Math.floor(passed / grain) * grain;
  const limit = Math.max(spanBracket(shown).limit, shown + grain);
  return { text: `expired ${formatSpan(shown)} ago`, until: end + limit };
}

import { endOnDay } from '../../core/api/expiry';
import { InputError } from '../../core/api/limits';
import type { Credential } from '../../core/api/model';
import {
  DURATION_HELP,
  formatUtc,
  isOnCalendar,
  parseDuration,
  parseIsoTime,
  parseLifetime,
  SECOND,
} from '../../core/api/time';
import { askText } from '../ui/ask';

export interface NewDate {
  lifetimeMs: number;
  /** Only if a date was typed. */
  end?: number;
}

const DAY_ALONE = /^\d{4}-\d\d-\d\d$/;

export async function askLifetime(title: string): Promise<NewDate> {
  const now = Date.now();
  const answer = await askText({
    title,
    prompt: 'The new lifetime, from now.',
    value: '10y',
    placeHolder: '1h, 90d or 10y',
    validateInput: (text) => (parseLifetime(text, now) ? undefined : `Give ${DURATION_HELP}.`),
  });
  return { lifetimeMs: parseLifetime(answer, now) as number };
}

export async function askDate(title: string, credential: Credential): Promise<NewDate> {
  const old = Number(credential.window?.end);
  const read = (typed: string): NewDate | string => {
    const text = typed.trim();
    const stated = parseIsoTime(text)?.ms;
    const end = stated !== undefined && DAY_ALONE.test(text) ? endOnDay(credential, stated) : stated;
    const lifetimeMs = end === undefined ? parseDuration(text.replace(/^\+/, '')) : end - Date.now();
    if (lifetimeMs === undefined || !isOnCalendar(Date.now() + lifetimeMs))
      return 'Give a date such as 2036-01-31, or a time from now such as 90d or 10y.';
    if ((end ?? Date.now() + lifetimeMs) <= old)
      return `Give a time after its present end, ${formatUtc(old)}.`;
    return { lifetimeMs: Math.max(SECOND, lifetimeMs), end };
  };
  const answer = await askText({
    title,
    prompt: 'The new day, or how long from now. The date keeps its form and its time of day.',
    value: '10y',
    placeHolder: '2036-01-31, 90d or 10y',
    validateInput(text) {
      const result = read(text);
      return typeof result === 'string' ? result : undefined;
    },
  });
  const result = read(answer);
  if (typeof result === 'string') throw new InputError(result);
  return result;
}

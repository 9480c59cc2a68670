// A plain date is renewed by writing a later one. It takes no key.
import type { Credential } from '../../model/credential';
import { byStart } from '../../text/range';
import { splicedText, type TextChange } from '../../text/splice';
import { DAY } from '../../time/duration';
import type { WrittenDate } from '../../time/written-dates';
import { isExpiring } from './credential';
import { refuse, type Renewer, type Successor } from './renewer';

/** Undefined where no date states the end, as for a length. */
export function dateRenewer(credential: Credential): Renewer | undefined {
  if (!isExpiring(credential) || !credential.endDates) return undefined;
  const { text, window, endDates } = credential;
  const old = window.end;
  if (typeof old !== 'number') return undefined;
  return {
    action: 'moveDate',
    withoutTimes: () => text,
    renew: ({ end }) => Promise.resolve().then(() => moved(text, endDates(), old, end)),
  };
}

/** The end that it has on another day, at the same time of day in its own zone. `day` is a midnight in UTC. */
export function endOnDay(credential: Credential, day: number): number {
  const old = Number(credential.window?.end);
  const [date] = (isExpiring(credential) && credential.endDates?.()) || [];
  return old + day - Math.floor((old + (date?.offsetMs ?? 0)) / DAY) * DAY;
}

/** Whether it is renewed only by `--dates` and Move Date. */
export function movesDate(renewer: Renewer | undefined): boolean {
  return renewer?.action === 'moveDate';
}

/** A later date of the same credential, such as the end of a SAML session, moves too if it would be overtaken. */
function moved(text: string, dates: WrittenDate[], old: number, end: number): Successor {
  const [first, ...later] = dates.toSorted((a, b) => a.ms - b.ms);
  if (!first) refuse('Its date is in a form that CredLens cannot write. Change it by hand.');
  const stepMs = Math.max(...dates.map((date) => date.stepMs));
  const byMs = Math.ceil((end - old) / stepMs) * stepMs;
  const moving = [first];
  for (const date of later) if (date.ms <= Math.max(end, (moving.at(-1)?.ms ?? 0) + byMs)) moving.push(date);
  const changes = moving
    .flatMap(
      (date): TextChange[] =>
        date.movedBy(byMs) ?? refuse('The new date does not fit the form of the old one.'),
    )
    .sort(byStart);
  return { text: splicedText(text, changes), changes, end: old + byMs };
}

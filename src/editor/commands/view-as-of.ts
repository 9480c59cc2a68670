import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { formatUtc, MOMENT_HELP, parseMoment } from '../../core/api/time';
import type { Services } from '../services';
import { wholeSecond } from '../state/clock';
import { askText } from '../ui/ask';

const HELP = `Give ${MOMENT_HELP}.`;

/** A keybinding may pass the moment, such as `+90d`, or `now` to turn it off. */
export async function viewAsOf({ clock }: Services, argument: unknown): Promise<void> {
  const text = typeof argument === 'string' ? argument : await askMoment();
  if (meansNow(text)) return clock.viewAsOf(undefined);
  const moment = parseMoment(text, wholeSecond(Date.now()));
  if (moment === undefined) throw new InputError(HELP);
  clock.viewAsOf(moment);
}

function meansNow(text: string): boolean {
  return /^(?:now)?$/i.test(text.trim());
}

function askMoment(): Promise<string> {
  return askText({
    title: 'View As Of',
    prompt: 'Shows every hover, hint and problem for that moment. Leave it empty for now.',
    placeHolder: '+90d or 2030-01-31',
    validateInput(text) {
      if (meansNow(text)) return undefined;
      const moment = parseMoment(text, wholeSecond(Date.now()));
      if (moment === undefined) return HELP;
      return { message: formatUtc(moment), severity: vscode.InputBoxValidationSeverity.Info };
    },
  });
}

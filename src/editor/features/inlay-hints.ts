import * as vscode from 'vscode';
import { HOUR, MINUTE } from '../../core/time/duration';
import { countdown, nextCountdownChange } from '../../core/model/countdown';
import { nextStatusChange, type Tolerances, type Window } from '../../core/model/window';
import { onTheMinute } from '../../core/engine/assess';
import type { Services } from '../services';
import { rangeOf } from '../state/documents';

const MAX_HINTS = 200;
/** On very long lines the range asked for can be megabytes, of which VS Code draws only the start. */
const MAX_SPAN = 64 * 1024;
/** A hint further right than this would be out of sight. */
const VISIBLE_COLUMNS = 100;
const QUOTE = /["'`]/;

export function registerInlayHints({ clock, configuration, documents }: Services): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  const refresh = (): void => changed.fire();
  // VS Code then asks again for the hints in view, and only those set the next alarm.
  const alarm = clock.alarm(refresh);

  function provideInlayHints(document: vscode.TextDocument, range: vscode.Range): vscode.InlayHint[] {
    const settings = configuration.settingsFor(document.uri);
    if (!settings.inlayHints) return [];
    const now = clock.now();
    const limit = document.positionAt(document.offsetAt(range.start) + MAX_SPAN);
    const { findings } = documents.touching(
      document,
      limit.isBefore(range.end) ? range.with({ end: limit }) : range,
    );

    const hints: vscode.InlayHint[] = [];
    for (const finding of findings) {
      const { window } = finding.credential;
      if (!window || hints.length === MAX_HINTS) continue;
      const hint = hintBeside(document, rangeOf(document, finding), countdown(window, now, settings));
      // A chain in one base64 value gets one hint for each certificate, up to a few.
      if (hints.at(-3)?.position.isEqual(hint.position)) continue;
      hints.push(hint);
      alarm.ringBy(nextTick(window, now, settings));
    }
    return hints;
  }

  return vscode.Disposable.from(
    changed,
    { dispose: () => alarm.cancel() },
    clock.onDidJump(refresh),
    configuration.onDidChange(refresh),
    vscode.languages.registerInlayHintsProvider('*', {
      onDidChangeInlayHints: changed.event,
      provideInlayHints,
    }),
  );
}

function nextTick(window: Window, now: number, tolerances: Tolerances): number {
  const change = nextCountdownChange(window, now, tolerances);
  const isNearEnd = typeof window.end === 'number' && now > window.end - HOUR && now < window.end + MINUTE;
  if (isNearEnd) return change;
  return Math.max(change, Math.min(onTheMinute(change), nextStatusChange(window, now, tolerances)));
}

/** After the credential's first line where that is in sight, otherwise before it. Outside its quotes either way. */
function hintBeside(
  document: vscode.TextDocument,
  { start, end }: vscode.Range,
  label: string,
): vscode.InlayHint {
  const { text } = document.lineAt(start.line);
  const last = end.line === start.line ? end.character : text.length;
  const isAfter = last <= VISIBLE_COLUMNS;
  const character = isAfter
    ? last + Number(QUOTE.test(text.charAt(last)))
    : start.character - Number(QUOTE.test(text.charAt(start.character - 1)));
  const hint = new vscode.InlayHint(start.with({ character }), label);
  hint.paddingLeft = isAfter;
  hint.paddingRight = !isAfter;
  return hint;
}

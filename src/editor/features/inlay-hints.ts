import * as vscode from 'vscode';
import { hintsFor, type Hint } from '../../core/api/engine';
import { countdown, nextCountdownChange, type Finding } from '../../core/api/model';
import type { Services } from '../services';
import { offsetsOf, originOf, rangeOf } from '../state/documents';
import { tooltipOf } from './hover';

const MAX_HINTS = 200;
/** On very long lines the range asked for can be megabytes, of which VS Code draws only the start. */
const MAX_SPAN = 64 * 1024;
/** How far out of view a chain or a string is followed. */
const CONTEXT = 16 * 1024;

/** Its card is made only when the mouse asks for it. VS Code keeps hints after their document closes, so none holds it. */
class Countdown extends vscode.InlayHint {
  constructor(
    position: vscode.Position,
    label: string,
    readonly uri: vscode.Uri,
    readonly finding: Finding,
    readonly among: Finding[],
  ) {
    super(position, label);
  }
}

export function registerInlayHints(services: Services): vscode.Disposable {
  const { clock, configuration } = services;
  const changed = new vscode.EventEmitter<void>();
  const refresh = (): void => changed.fire();
  // VS Code then asks again for the hints in view, and only those set the next alarm.
  const alarm = clock.alarm(refresh);

  function provideInlayHints(document: vscode.TextDocument, range: vscode.Range): Countdown[] {
    const settings = configuration.settingsFor(document.uri);
    if (!settings.inlayHints) return [];
    const now = clock.now();
    const { hints, findings } = hintsIn(document, range, services);
    return hints.map(({ offset, isAfter, finding, window, isOfChain }) => {
      const label = finding.credential.revoked
        ? 'revoked'
        : `${isOfChain ? 'chain ' : ''}${countdown(window, now, settings)}`;
      const hint = new Countdown(document.positionAt(offset), label, document.uri, finding, findings);
      hint.paddingLeft = isAfter;
      hint.paddingRight = !isAfter;
      alarm.ringBy(nextCountdownChange(window, now, settings));
      return hint;
    });
  }

  function resolveInlayHint(hint: Countdown): Countdown {
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === hint.uri.toString());
    if (document) hint.tooltip = tooltipOf(hint.finding, hint.among, document, hint.position, services);
    return hint;
  }

  return vscode.Disposable.from(
    changed,
    { dispose: () => alarm.cancel() },
    clock.onDidJump(refresh),
    services.documents.onDidLearn(refresh),
    configuration.onDidChange(refresh),
    configuration.onDidLearn(refresh),
    vscode.languages.registerInlayHintsProvider('*', {
      onDidChangeInlayHints: changed.event,
      provideInlayHints,
      resolveInlayHint,
    }),
  );
}

function hintsIn(
  document: vscode.TextDocument,
  range: vscode.Range,
  { documents }: Services,
): { hints: Hint[]; findings: Finding[] } {
  const { start, end: asked } = offsetsOf(document, range);
  const end = Math.min(asked, start + MAX_SPAN);
  const inView = documents.touching(document, rangeOf(document, { start, end })).findings;
  if (!inView.some(({ credential }) => credential.window)) return { hints: [], findings: [] };

  const around = rangeOf(document, { start: Math.max(0, start - CONTEXT), end: end + CONTEXT });
  const { findings } = documents.touching(document, around);
  const from = around.start.character > MAX_SPAN ? around.start : around.start.with({ character: 0 });
  const text = document.getText(around.with({ start: from }));
  const { language } = originOf(document);
  const hints = hintsFor(findings, { text, offset: document.offsetAt(from), language });
  return {
    hints: hints.filter(({ offset }) => start <= offset && offset <= end).slice(0, MAX_HINTS),
    findings,
  };
}

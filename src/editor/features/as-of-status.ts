import * as vscode from 'vscode';
import { formatUtc } from '../../core/api/time';
import type { Services } from '../services';

/** Shows that View As Of is on, and turns it off. */
export function registerAsOfStatus({ clock }: Services): vscode.Disposable {
  let item: vscode.StatusBarItem | undefined;

  function update(): void {
    item?.dispose();
    if (clock.asOf === undefined) return;
    item = vscode.window.createStatusBarItem('credlens.asOf', vscode.StatusBarAlignment.Left);
    item.name = 'CredLens: View As Of';
    item.text = `$(history) CredLens as of ${formatUtc(clock.asOf)} $(close)`;
    item.tooltip = 'Credentials are shown as of this moment. Click to return to now.';
    item.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
    item.command = { title: 'Return to now', command: 'credlens.viewAsOf', arguments: ['now'] };
    item.show();
  }

  return vscode.Disposable.from(clock.onDidJump(update), { dispose: () => item?.dispose() });
}

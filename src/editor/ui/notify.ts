import * as vscode from 'vscode';
import { inert, shortened } from '../../core/text/inert';

/** Notifications, prompts and picks read `[label](target)` as a link and `$(name)` as an icon. */
export function plain(text: string): string {
  return inert(shortened(text, 900)).replace(/([\]$])\(/g, '$1 (');
}

/** About what fits in a toast's one line. */
const TOAST_LINE = 45;

/** VS Code cuts a toast to one line unless it has a button, and the reason comes after the verdict. */
function whole(message: string): [message: string, ...buttons: string[]] {
  return message.length > TOAST_LINE ? [plain(message), 'OK'] : [plain(message)];
}

export function inform(message: string): void {
  void vscode.window.showInformationMessage(...whole(message));
}

export function warn(message: string): void {
  void vscode.window.showWarningMessage(...whole(message));
}

export function complain(message: string): void {
  void vscode.window.showErrorMessage(...whole(message));
}

/** Returns at once: a notification may stay unanswered for ever. */
export function offer(
  message: string,
  buttons: Record<string, () => Thenable<unknown>>,
  severity: 'information' | 'warning' = 'information',
): void {
  const { showInformationMessage, showWarningMessage } = vscode.window;
  const show = severity === 'warning' ? showWarningMessage : showInformationMessage;
  void show(plain(message), ...Object.keys(buttons))
    .then((pressed) => (pressed === undefined ? undefined : buttons[pressed]?.()))
    .then(undefined, (error: unknown) => {
      if (error instanceof vscode.CancellationError) return;
      complain(error instanceof Error ? error.message : String(error));
    });
}

import * as vscode from 'vscode';
import { inert, shortened } from '../../core/api/text';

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

/** Every verdict begins so. */
const VERDICT = /^(?:No match|Match)\./;

/** The last verdict, while its notification is open. */
let openVerdict: { isMatch: boolean } | undefined;

/**
 * A new verdict takes the place of the last, unless both are a match. An extension cannot close a notification,
 * so the toasts are hidden: they all stay under the bell.
 */
async function show(
  severity: 'information' | 'warning',
  message: string,
  ...buttons: string[]
): Promise<string | undefined> {
  const { showInformationMessage, showWarningMessage } = vscode.window;
  const showMessage = severity === 'warning' ? showWarningMessage : showInformationMessage;
  if (!VERDICT.test(message)) return showMessage(message, ...buttons);

  const [last, verdict] = [openVerdict, { isMatch: message.startsWith('Match') }];
  openVerdict = verdict;
  if (last && !(last.isMatch && verdict.isMatch)) {
    await vscode.commands.executeCommand('notifications.hideToasts').then(undefined, () => undefined);
  }
  const pressed = await showMessage(message, ...buttons);
  if (openVerdict === verdict) openVerdict = undefined;
  return pressed;
}

export function inform(message: string): void {
  void show('information', ...whole(message));
}

export function warn(message: string): void {
  void show('warning', ...whole(message));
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
  void show(severity, plain(message), ...Object.keys(buttons))
    .then((pressed) => (pressed === undefined ? undefined : buttons[pressed]?.()))
    .then(undefined, (error: unknown) => {
      if (error instanceof vscode.CancellationError) return;
      complain(error instanceof Error ? error.message : String(error));
    });
}

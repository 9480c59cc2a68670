import * as vscode from 'vscode';
import { refusalOf } from '../../core/api/limits';
import { plain } from './notify';

// Each question throws CancellationError when it is dismissed, which ends its command in silence.

export type Choice<T> = vscode.QuickPickItem & { value: T };

function answered<T>(answer: T | undefined): T {
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

/** For a list whose title asks the question. */
export const PICK_BELOW = 'Pick one of the options below';

/**
 * A string among the choices is a heading. The `instruction` stands in the list's filter box, which shows
 * all that is typed: it begins with "Pick", and never names a key or password as if it belonged there.
 */
export async function askChoice<T>(
  title: string,
  instruction: string,
  choices: (Choice<T> | string)[],
): Promise<T> {
  const items = choices.map((choice): vscode.QuickPickItem =>
    typeof choice === 'string'
      ? { label: choice, kind: vscode.QuickPickItemKind.Separator }
      : {
          ...choice,
          label: plain(choice.label),
          description: choice.description && plain(choice.description),
          detail: choice.detail && plain(choice.detail),
        },
  );
  const options = {
    title: plain(title),
    placeHolder: instruction,
    ignoreFocusOut: true,
    matchOnDescription: true,
  };
  return (answered(await vscode.window.showQuickPick(items, options)) as Choice<T>).value;
}

/** With Cancel as the last choice, for those who do not think of Escape. */
export async function askOrCancel<T>(title: string, choices: Choice<T>[]): Promise<T> {
  const cancel = { label: 'Cancel', value: undefined };
  return answered(await askChoice<T | undefined>(title, PICK_BELOW, [...choices, cancel]));
}

export async function askText(options: vscode.InputBoxOptions): Promise<string> {
  return answered(await vscode.window.showInputBox({ ...options, ignoreFocusOut: true }));
}

/** `icon` is the name of a codicon. */
export type Button<T> = { icon: string; tooltip: string; value: T };

export interface SecretOptions<T> {
  /** Pressing one answers with its value. */
  buttons?: Button<T>[];
  /** Why the last answer was not accepted. It stands in place of the prompt until something is typed. */
  refusal?: string;
}

/** A masked box. */
export async function askSecret<T = never>(
  title: string,
  prompt: string,
  { buttons = [], refusal }: SecretOptions<T> = {},
): Promise<string | NoInfer<T>> {
  const box = vscode.window.createInputBox();
  box.title = plain(title);
  box.prompt = plain(prompt);
  box.placeholder = 'It stays on this machine, and is not stored';
  box.password = box.ignoreFocusOut = true;
  box.buttons = buttons.map((button) => ({ ...button, iconPath: new vscode.ThemeIcon(button.icon) }));
  if (refusal) {
    const message = plain(`${refusal} Try again, or press Escape.`);
    box.validationMessage = { message, severity: vscode.InputBoxValidationSeverity.Warning };
    box.onDidChangeValue((value) => value && (box.validationMessage = undefined));
  }
  try {
    return await new Promise<string | T>((resolve, reject) => {
      box.onDidAccept(() => resolve(box.value));
      box.onDidTriggerButton((button) => resolve((button as vscode.QuickInputButton & Button<T>).value));
      box.onDidHide(() => reject(new vscode.CancellationError()));
      box.show();
    });
  } finally {
    box.dispose();
  }
}

/** Repeats an attempt, which asks and then uses the answer, while it throws InputError. The next one is told why. */
export async function untilAccepted<T>(attempt: (refusal: string | undefined) => Promise<T>): Promise<T> {
  for (let refusal: string | undefined; ;) {
    try {
      return await attempt(refusal);
    } catch (error) {
      refusal = refusalOf(error);
    }
  }
}

export async function askFile(title: string, beside: vscode.Uri | undefined): Promise<vscode.Uri> {
  const defaultUri = beside && vscode.workspace.getWorkspaceFolder(beside)?.uri;
  return answered(
    (await vscode.window.showOpenDialog({ title, openLabel: 'Use This File', defaultUri }))?.[0],
  );
}

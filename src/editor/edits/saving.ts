// What a save would do to the rest of a file.
import * as vscode from 'vscode';
import { sameBytes } from '../../core/api/text';

const REPLACEMENT_CHARACTER = '\ufffd';
/** VS Code does not tell an extension of a save that fails or is cancelled. */
const MAX_SAVE_MS = 10_000;

/** Not so with mixed line ends, UTF-16 that has no mark, or bytes that the editor's encoding cannot read. */
export async function savesAs(
  { encoding }: vscode.TextDocument,
  text: string,
  bytes: Uint8Array,
): Promise<boolean> {
  return sameBytes(await vscode.workspace.encode(text, { encoding }), bytes);
}

/** Whether the editor could not read some bytes of the file, as of Latin-1 taken for UTF-8. Any save loses them. */
export async function isMisread(document: vscode.TextDocument): Promise<boolean> {
  if (!document.getText().includes(REPLACEMENT_CHARACTER)) return false;
  const bytes = await bytesOnDisk(document.uri);
  const text = bytes && (await textIn(document, bytes));
  if (!bytes || !text?.includes(REPLACEMENT_CHARACTER)) return false;
  return !(await savesAs(document, text, bytes));
}

/**
 * A save out of habit would damage a misread file, even with no edit. Latin-1 keeps every byte, so the document is
 * reopened in it, unless that would garble what it now shows well. Gives what the user should know.
 */
export async function protectFromSave(document: vscode.TextDocument): Promise<string | undefined> {
  if (document.isDirty || !(await isMisread(document))) return undefined;
  const { uri, encoding } = document;
  const fault = `${vscode.workspace.asRelativePath(uri)} has bytes that are not ${encoding}`;
  if (!/[\u0080-\ufffc]/.test(document.getText())) {
    await vscode.workspace.openTextDocument(uri, { encoding: 'iso88591' }).then(undefined, () => undefined);
  }
  return document.encoding === encoding
    ? `${fault}, so do not save it: that would damage them.`
    : `${fault}, so it is now open as ISO 8859-1, in which a save keeps them.`;
}

/** As the document would show these bytes, but for its line ends. */
export function textIn({ encoding }: vscode.TextDocument, bytes: Uint8Array): Thenable<string | undefined> {
  return vscode.workspace.decode(bytes, { encoding }).then(undefined, () => undefined);
}

export function bytesOnDisk(uri: vscode.Uri): Thenable<Uint8Array | undefined> {
  return vscode.workspace.fs.readFile(uri).then(undefined, () => undefined);
}

/** With no formatter and no trimming, which would change other bytes. */
export async function saveAsItIs(document: vscode.TextDocument): Promise<void> {
  if (await activate(document)) {
    await vscode.commands.executeCommand('workbench.action.files.saveWithoutFormatting');
  }
}

/** Call it when a save of the document begins. */
export function whenSaved(document: vscode.TextDocument): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, MAX_SAVE_MS);
    const listener = vscode.workspace.onDidSaveTextDocument((saved) => saved === document && end());
    function end(): void {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    }
  });
}

/** Drops the document's text for its file's, unless it is edited before that. */
export async function reload(document: vscode.TextDocument): Promise<void> {
  const { version } = document;
  if ((await activate(document)) && document.version === version) {
    await vscode.commands.executeCommand('workbench.action.files.revert');
  }
}

/** Both commands act on the active editor. */
async function activate(document: vscode.TextDocument): Promise<boolean> {
  const visible = vscode.window.visibleTextEditors.find((each) => each.document === document);
  await vscode.window.showTextDocument(document, visible?.viewColumn);
  return vscode.window.activeTextEditor?.document === document;
}

import * as vscode from 'vscode';
import { isReadOnly } from '../edits/read-only';

/**
 * Whether the active editor has the focus, and not the terminal or a view. No API tells, but VS Code sends typing
 * only to a focused editor: so an empty composition is typed, which moves the cursor and changes no text.
 * Where that cannot be tried, the answer is yes.
 */
export async function isFocusInEditor(): Promise<boolean> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return false;
  const { document } = editor;
  if (!vscode.window.state.focused || (await isReadOnly(document.uri))) return true;

  const { selections, selection } = editor;
  const positionDelta = selection.active.character > 0 ? -1 : 1;
  try {
    await vscode.commands.executeCommand('default:compositionType', { text: '', positionDelta });
  } catch {
    return true;
  }
  if (editor.selection.isEqual(selection)) return false;
  editor.selections = selections;
  return true;
}

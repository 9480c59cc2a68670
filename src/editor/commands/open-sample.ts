import * as vscode from 'vscode';
import { sampleFiles, TOUR } from '../../core/api/sample';

/** Untitled, so that the walkthrough writes nothing into the user's project. */
export async function openSample(): Promise<void> {
  const { [TOUR]: content } = await sampleFiles(Date.now());
  const document = await vscode.workspace.openTextDocument({ language: 'yaml', content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}

import * as vscode from 'vscode';

const SCHEME = 'credlens';

/** Read-only documents that live in memory until they are closed. Their URIs are mere numbers. */
export class DecodedDocuments implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private readonly subscription = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ path }) =>
        this.texts.get(path) ?? 'Decoded content is not kept. Open it again.\n',
    }),
    vscode.workspace.onDidCloseTextDocument(
      ({ uri }) => uri.scheme === SCHEME && this.texts.delete(uri.path),
    ),
  );

  async show({ extension, text }: { extension: string; text: string }): Promise<void> {
    const path = `/Decoded ${++this.count}.${extension}`;
    this.texts.set(path, text);
    const viewColumn = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : undefined;
    await vscode.window.showTextDocument(vscode.Uri.from({ scheme: SCHEME, path }), { viewColumn });
  }

  dispose(): void {
    this.subscription.dispose();
  }
}

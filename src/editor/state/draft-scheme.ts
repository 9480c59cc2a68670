import * as vscode from 'vscode';

/** Of a token that is open as JSON. package.json names it too, and gives its files a language of the same name. */
export const DRAFT_SCHEME = 'credlens-token';

export function draftTabs(): { tab: vscode.Tab; uri: vscode.Uri }[] {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .flatMap((tab) =>
      tab.input instanceof vscode.TabInputText && tab.input.uri.scheme === DRAFT_SCHEME
        ? [{ tab, uri: tab.input.uri }]
        : [],
    );
}

/** VS Code restores the tabs of the last session, whose text is gone. */
export function closeRestoredDrafts(): void {
  const hasText = vscode.workspace.textDocuments.some(({ uri }) => uri.scheme === DRAFT_SCHEME);
  const tabs = hasText ? [] : draftTabs().map(({ tab }) => tab);
  if (tabs.length > 0) void vscode.window.tabGroups.close(tabs, true);
}

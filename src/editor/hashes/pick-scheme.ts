import * as vscode from 'vscode';
import { creatableSchemes, schemesMatching, type SchemeEntry } from '../../core/api/hashes';

type Item = vscode.QuickPickItem & { entry?: SchemeEntry };

const HEADINGS: Record<SchemeEntry['rating'], string> = {
  recommended: 'Recommended',
  acceptable: 'For a particular framework',
  broken: 'Broken: for old systems only',
};

function itemOf(entry: SchemeEntry): Item {
  const description = `${entry.rating === 'broken' ? '⚠ broken · ' : ''}${entry.usedBy}`;
  return { label: entry.id, description, entry };
}

function allItems(): Item[] {
  return creatableSchemes().flatMap((entry, index, entries) => {
    const heading = { label: HEADINGS[entry.rating], kind: vscode.QuickPickItemKind.Separator };
    return entry.rating === entries[index - 1]?.rating ? [itemOf(entry)] : [heading, itemOf(entry)];
  });
}

/** Ranks the schemes itself: by VS Code's own order, "django" would not give Django's default. */
export async function pickScheme(): Promise<SchemeEntry> {
  // `sortByLabel` is missing from the API's types. Where it is not heeded, the best is still the active one.
  const picker = Object.assign(vscode.window.createQuickPick<Item>(), { sortByLabel: false });
  picker.title = 'Hash Selection With… (1/2)';
  picker.placeholder = 'Pick a scheme, or filter by the name of your framework';
  picker.ignoreFocusOut = picker.matchOnDescription = true;
  picker.items = allItems();
  picker.onDidChangeValue((typed) => {
    const ranked = typed.trim() ? schemesMatching(typed) : [];
    // With no whole word to go by, VS Code's looser filter has its turn.
    picker.items =
      ranked.length > 0 ? ranked.map((each) => ({ ...itemOf(each), alwaysShow: true })) : allItems();
    if (ranked.length > 0) picker.activeItems = picker.items.slice(0, 1);
  });
  try {
    return await new Promise<SchemeEntry>((resolve, reject) => {
      picker.onDidAccept(() => {
        const entry = picker.selectedItems[0]?.entry;
        if (entry) resolve(entry);
      });
      picker.onDidHide(() => reject(new vscode.CancellationError()));
      picker.show();
    });
  } finally {
    picker.dispose();
  }
}

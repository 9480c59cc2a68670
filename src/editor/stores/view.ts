import * as vscode from 'vscode';
import { isKnownBinary } from '../../core/api/engine';
import { isBinary } from '../../core/api/text';
import type { Services } from '../services';
import { readFile } from '../state/read-file';
import { StorePage } from './store-page';

/** The default editor for file names that are almost never text, such as `.p12`. */
const BY_NAME = 'credlens.keystore';
/** For any file, on request. */
const ENTRIES_VIEW = 'credlens.entries';

/** These may be PEM or binary. A default editor would take over both, in diffs too, so they open as text first. */
const EITHER_WAY = /(?:\.(?:cer|cert|crl|crt|der|gpg|p7[bc]|pgp|ks)|keystore|truststore|cacerts)$/i;

/** The manifest's names for `BY_NAME`. */
const STORE_NAME = /\.(?:p12|pfx|jks|jceks|mobileprovision|provisionprofile)$/i;

/** How a row of the view names what to open. */
export interface CardInFile {
  uri: vscode.Uri;
  key: string;
}

export function registerStoreView(services: Services): vscode.Disposable {
  const pages = new Set<StorePage>();
  let wanted: CardInFile | undefined;

  function takeWanted(uri: vscode.Uri): string | undefined {
    if (wanted?.uri.toString() !== uri.toString()) return undefined;
    const { key } = wanted;
    wanted = undefined;
    return key;
  }

  /** From a row, from the Explorer's menu, or else for the active file. */
  async function show(argument: unknown): Promise<void> {
    wanted = isCardInFile(argument) ? argument : undefined;
    const uri =
      wanted?.uri ??
      (argument instanceof vscode.Uri ? argument : vscode.window.activeTextEditor?.document.uri);
    if (!uri) return;
    await openPage(uri);
    for (const page of pages) page.reveal();
  }

  const provider = (viewType: string): vscode.CustomReadonlyEditorProvider => ({
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    async resolveCustomEditor({ uri }, panel) {
      const page = new StorePage(services, uri, panel, () => (panel.visible ? takeWanted(uri) : undefined));
      pages.add(page);
      panel.onDidChangeViewState(() => page.reveal());
      panel.onDidDispose(() => {
        pages.delete(page);
        page.dispose();
      });
      // VS Code cannot replace an editor that it is still waiting for.
      if (viewType === BY_NAME && (await contentOf(uri)) === 'text') setTimeout(() => void leaveToText(uri));
      else await page.load();
    },
  });
  const options = { webviewOptions: { enableFindWidget: true, retainContextWhenHidden: true } };
  // A store of any name opens as text if it is clicked before VS Code knows of this extension.
  for (const { activeTab } of vscode.window.tabGroups.all) if (activeTab) void showIfBinary(activeTab, /^/);
  return vscode.Disposable.from(
    ...[BY_NAME, ENTRIES_VIEW].map((type) =>
      vscode.window.registerCustomEditorProvider(type, provider(type), options),
    ),
    vscode.commands.registerCommand('credlens.openDecodedFile', show),
    vscode.window.tabGroups.onDidChangeTabs(({ opened }) => opened.forEach((tab) => void showIfBinary(tab))),
  );
}

function isCardInFile(argument: unknown): argument is CardInFile {
  const { uri, key } = (argument ?? {}) as Partial<CardInFile>;
  return uri instanceof vscode.Uri && typeof key === 'string';
}

/** In the tab that the file has, or else in the one that a click in the Explorer would give it. */
async function openPage(uri: vscode.Uri): Promise<void> {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  for (const { input, group, isPreview } of [activeTabGroup, ...all].flatMap(({ tabs }) => tabs)) {
    if (!(input instanceof vscode.TabInputCustom) || input.uri.toString() !== uri.toString()) continue;
    if (input.viewType !== BY_NAME && input.viewType !== ENTRIES_VIEW) continue;
    const options = { viewColumn: group.viewColumn, preview: isPreview };
    return vscode.commands.executeCommand('vscode.openWith', uri, input.viewType, options);
  }
  const isStore = STORE_NAME.test(uri.path) && (await contentOf(uri)) !== 'text';
  await vscode.commands.executeCommand('vscode.openWith', uri, isStore ? BY_NAME : ENTRIES_VIEW);
}

async function showIfBinary(tab: vscode.Tab, names = EITHER_WAY): Promise<void> {
  const { input } = tab;
  if (!(input instanceof vscode.TabInputText) || !names.test(input.uri.path)) return;
  if ((await contentOf(input.uri)) === 'known') await reopen(input.uri, vscode.TabInputText, ENTRIES_VIEW);
}

function leaveToText(uri: vscode.Uri): Promise<void> {
  return reopen(uri, vscode.TabInputCustom, 'default');
}

/** Only while the tab is still in front, and has nothing unsaved. */
async function reopen(
  uri: vscode.Uri,
  from: typeof vscode.TabInputText | typeof vscode.TabInputCustom,
  viewType: string,
): Promise<void> {
  const current = (): vscode.Tab | undefined =>
    vscode.window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .find(({ input }) => input instanceof from && input.uri.toString() === uri.toString());
  const tab = current();
  if (!tab?.isActive || tab.isDirty) return;
  const { isPreview, group } = tab;
  const options = { viewColumn: group.viewColumn, preview: isPreview, preserveFocus: isPreview };
  await vscode.commands.executeCommand('vscode.openWith', uri, viewType, options);
  const left = current();
  if (left) await vscode.window.tabGroups.close(left, true);
}

async function contentOf(uri: vscode.Uri): Promise<'known' | 'text' | 'other'> {
  const head = await readFile(uri, () => true).catch(() => undefined);
  if (!head?.length) return 'other';
  return isKnownBinary(head) ? 'known' : isBinary(head) ? 'other' : 'text';
}

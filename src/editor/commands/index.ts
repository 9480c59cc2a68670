import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { closeRestoredDrafts } from '../drafts/scheme';
import type { TokenDrafts } from '../drafts/token-drafts';
import type { Services } from '../services';
import { showEntries } from '../stores/view';
import { complain } from '../ui/notify';
import type { FollowedScan } from '../workspace/followed-scan';
import type * as All from './all';

type Command = (argument: unknown) => Promise<unknown>;

const all = (): Promise<typeof All> => import('./all');

export function registerCommands(services: Services): vscode.Disposable {
  let workspaceScan: FollowedScan | undefined;
  let tokenDrafts: Promise<TokenDrafts> | undefined;
  const drafts = (): Promise<TokenDrafts> =>
    (tokenDrafts ??= import('../drafts/token-drafts').then(({ TokenDrafts }) => new TokenDrafts(services)));
  closeRestoredDrafts();
  const commands: Record<string, Command> = {
    hash: async () => (await all()).hashSelection(services),
    hashWith: async () => (await all()).hashSelectionWith(services),
    verify: async (at) => (await all()).verify(services, at),
    rehash: async (at) => (await all()).rehash(services, at),
    calibrate: async () => (await all()).calibrate(services),
    openDecoded: async (at) => (await all()).openDecoded(services, at),
    renew: async (at) => (await import('./renew')).renewToken(services, at),
    renewCertificate: async (at) => (await import('./renew')).renewCertificate(services, at),
    renewRow: async (row) => (await import('./renew')).renewRow(services, row),
    renewAll: async (row) => (await import('./renew')).renewRow(services, row),
    editToken: async (at) => (await drafts()).edit(at),
    newToken: async () => (await drafts()).create(),
    signDraft: async (uri) => (await drafts()).sign(uri),
    setDraftExpiry: async (uri) => (await drafts()).setExpiry(uri),
    openDecodedFile: async (uri) => showEntries(uri),
    unlock: async (at) => (await all()).unlock(services, at),
    viewAsOf: async (moment) => (await all()).viewAsOf(services, moment),
    accept: async (at) => (await all()).accept(services, at),
    excludeFile: async (uri) => (await all()).excludeFile(uri),
    excludeFolder: async (row) => (await all()).excludeFolder(row),
    escapeDollars: async (at) => (await all()).escapeDollars(services, at),
    ignoreWithComment: async (at) => (await all()).ignoreWithComment(services, at),
    openSample: async () => (await all()).openSample(),
    async scanWorkspace() {
      if (!vscode.workspace.workspaceFolders?.length) throw new InputError('Open a folder to scan it.');
      const { FollowedScan } = await all();
      return (workspaceScan ??= new FollowedScan(services)).scan();
    },
  };
  return vscode.Disposable.from(
    { dispose: () => workspaceScan?.dispose() },
    { dispose: () => void tokenDrafts?.then((each) => each.dispose()) },
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`credlens.${name}`, (argument: unknown) =>
        command(argument).catch(report),
      ),
    ),
  );
}

function report(error: unknown): void {
  if (error instanceof InputError) complain(error.message);
  else if (!(error instanceof vscode.CancellationError)) throw error;
}

import * as vscode from 'vscode';
import { InputError } from '../../core/input-error';
import { closeRestoredDrafts } from '../drafts/scheme';
import type { TokenDrafts } from '../drafts/token-drafts';
import type { Services } from '../services';
import { unlock } from '../stores/unlock';
import { showEntries } from '../stores/view';
import { complain } from '../ui/notify';
import { FollowedScan } from '../workspace/followed-scan';
import { accept } from './accept';
import { calibrate } from './calibrate';
import { excludeFile, excludeFolder } from './exclude-file';
import { escapeDollars, ignoreWithComment } from './fix-edits';
import { hashSelection, hashSelectionWith } from './hash';
import { openDecoded } from './open-decoded';
import { openSample } from './open-sample';
import { rehash } from './rehash';
import { verify } from './verify';
import { viewAsOf } from './view-as-of';

type Command = (argument: unknown) => Promise<unknown>;

// Imports are static: in one bundle, `import()` makes V8 parse every shared module twice.
export function registerCommands(services: Services): vscode.Disposable {
  let workspaceScan: FollowedScan | undefined;
  let tokenDrafts: Promise<TokenDrafts> | undefined;
  const drafts = (): Promise<TokenDrafts> =>
    (tokenDrafts ??= import('../drafts/token-drafts').then(({ TokenDrafts }) => new TokenDrafts(services)));
  closeRestoredDrafts();
  const commands: Record<string, Command> = {
    hash: async () => hashSelection(services),
    hashWith: async () => hashSelectionWith(services),
    verify: async (at) => verify(services, at),
    rehash: async (at) => rehash(services, at),
    calibrate: async () => calibrate(services),
    openDecoded: async (at) => openDecoded(services, at),
    renew: async (at) => (await import('./renew')).renewToken(services, at),
    renewCertificate: async (at) => (await import('./renew')).renewCertificate(services, at),
    renewRow: async (row) => (await import('./renew')).renewRow(services, row),
    renewAll: async (row) => (await import('./renew')).renewRow(services, row),
    editToken: async (at) => (await drafts()).edit(at),
    newToken: async () => (await drafts()).create(),
    signDraft: async (uri) => (await drafts()).sign(uri),
    setDraftExpiry: async (uri) => (await drafts()).setExpiry(uri),
    openDecodedFile: async (uri) => showEntries(uri),
    unlock: async (at) => unlock(services, at),
    viewAsOf: async (moment) => viewAsOf(services, moment),
    accept: async (at) => accept(services, at),
    excludeFile: async (uri) => excludeFile(uri),
    excludeFolder: async (row) => excludeFolder(row),
    escapeDollars: async (at) => escapeDollars(services, at),
    ignoreWithComment: async (at) => ignoreWithComment(services, at),
    openSample: async () => openSample(),
    async scanWorkspace() {
      if (!vscode.workspace.workspaceFolders?.length) throw new InputError('Open a folder to scan it.');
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

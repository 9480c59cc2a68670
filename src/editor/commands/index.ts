import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { closeRestoredDrafts } from '../state/draft-scheme';
import { TokenDrafts } from '../drafts/token-drafts';
import type { Services } from '../services';
import { unlock } from '../workspace/unlock';
import { complain } from '../ui/notify';
import { FollowedScan } from '../workspace/followed-scan';
import { accept, unaccept } from './accept';
import { calibrate } from '../hashes/calibrate';
import { decrypt } from '../verify/decrypt';
import { excludeFile, excludeFolder } from './exclude-file';
import { escapeDollars, ignoreWithComment } from './fix-edits';
import { hashSelection, hashSelectionWith } from '../hashes/hash';
import { openDecoded } from './open-decoded';
import { openSample } from './open-sample';
import { hashAgain } from '../hashes/hash-again';
import { rehash } from '../hashes/rehash';
import { moveDate, renewCertificate, renewRow, renewToken } from '../renewal/renew';
import { verify } from '../verify/verify';
import { viewAsOf } from './view-as-of';

type Command = (argument: unknown) => unknown;

export function registerCommands(services: Services, workspaceState: vscode.Memento): vscode.Disposable {
  let workspaceScan: FollowedScan | undefined;
  let tokenDrafts: TokenDrafts | undefined;
  const drafts = (): TokenDrafts => (tokenDrafts ??= new TokenDrafts(services));
  closeRestoredDrafts();
  const commands: Record<string, Command> = {
    hash: () => hashSelection(services),
    hashWith: () => hashSelectionWith(services),
    verify: (at) => verify(services, at),
    decrypt: (at) => decrypt(services, at),
    rehash: (at) => rehash(services, at),
    hashAgain: (at) => hashAgain(services, at),
    calibrate: () => calibrate(services),
    openDecoded: (at) => openDecoded(services, at),
    renew: (at) => renewToken(services, at),
    moveDate: (at) => moveDate(services, at),
    renewCertificate: (at) => renewCertificate(services, at),
    renewRow: (row) => renewRow(services, row),
    renewAll: (row) => renewRow(services, row),
    editToken: (at) => drafts().edit(at),
    newToken: () => drafts().create(),
    signDraft: (uri) => drafts().sign(uri),
    setDraftExpiry: (uri) => drafts().setExpiry(uri),
    unlock: (at) => unlock(services, at),
    viewAsOf: (moment) => viewAsOf(services, moment),
    accept: (at) => accept(services, at),
    unaccept: (row) => unaccept(services, row),
    excludeFile: (uri) => excludeFile(uri),
    excludeFolder: (row) => excludeFolder(row),
    escapeDollars: (at) => escapeDollars(services, at),
    ignoreWithComment: (at) => ignoreWithComment(services, at),
    openSample: () => openSample(),
    scanWorkspace() {
      if (!vscode.workspace.workspaceFolders?.length) throw new InputError('Open a folder to scan it.');
      return (workspaceScan ??= new FollowedScan(services, workspaceState)).scan();
    },
  };
  return vscode.Disposable.from(
    { dispose: () => workspaceScan?.dispose() },
    { dispose: () => tokenDrafts?.dispose() },
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`credlens.${name}`, (argument: unknown) => run(command, argument)),
    ),
  );
}

async function run(command: Command, argument: unknown): Promise<unknown> {
  try {
    return await command(argument);
  } catch (error) {
    if (error instanceof InputError) complain(error.message);
    else if (!(error instanceof vscode.CancellationError)) throw error;
    return undefined;
  }
}

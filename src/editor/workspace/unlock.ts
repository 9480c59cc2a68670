import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import type { Finding } from '../../core/api/model';
import { isUnlockable, type Keystore } from '../../core/api/stores';
import { counted, fileNameOf } from '../../core/api/text';
import { oneInWorker } from '../jobs';
import { isLocation } from '../targets/location';
import { targetsOf } from '../targets/target';
import type { Services } from '../services';
import { askChoice, askFile, askSecret, PICK_BELOW, untilAccepted } from '../ui/ask';
import { inform } from '../ui/notify';
import { isRow } from './rows';
import { readSavedFile } from '../saved/saved-file';

/** The user is waiting for this one password, and can cancel. */
const UNLOCK_MS = 120_000;

interface Locked {
  uri: vscode.Uri;
  store: Keystore;
  line?: number;
}

/** The argument is a finding's location, a file's URI or a row of the view. */
export async function unlock(services: Services, argument: unknown): Promise<void> {
  const { uri, store } = await oneOf(await lockedStores(services, argument));
  const name = fileNameOf(uri.path);
  const { format, bytes } = store;
  const contents = await untilAccepted(async (refusal) => {
    const password = await askSecret(`Unlock ${name}`, 'The password of the keystore.', { refusal });
    const request = { format, bytes, passwords: [password], budgetMs: UNLOCK_MS };
    const read = await oneInWorker(services, `Unlocking ${name}`, 'readStore', request);
    if (read.locked?.cause === 'password') throw new InputError('That password does not open it.');
    return read;
  });
  if (contents.locked?.cause === 'time') throw new InputError(`Unlocking ${name} took too long.`);
  services.stores.remember(bytes, contents);
  if (uriInView()?.toString() !== uri.toString())
    inform(`Unlocked: ${counted(contents.items.length, 'certificate')}.`);
}

/** The one that is meant, or else those in the active file, or else all that have a problem. */
async function lockedStores(services: Services, argument: unknown): Promise<Locked[]> {
  if (isRow(argument) && 'copies' in argument) {
    const [{ uri, finding }] = argument.copies;
    return ifLocked(uri, finding);
  }
  if (argument instanceof vscode.Uri) return lockedIn(argument, services);
  if (typeof argument === 'string') return lockedIn(vscode.Uri.parse(argument), services);
  const isLocked = ({ credential }: Finding): boolean => isUnlockable(credential);
  const targets = targetsOf(services, argument, isLocked);
  if (targets.length > 0 || isLocation(argument))
    return targets.flatMap(({ document, finding }) => ifLocked(document.uri, finding));

  const posted = services.board.all().flatMap(({ uri, finding, range }) => ifLocked(uri, finding, range));
  const viewed = uriInView();
  const active = vscode.window.activeTextEditor?.document.uri.toString();
  const here = viewed
    ? await lockedIn(viewed, services)
    : posted.filter(({ uri }) => uri.toString() === active);
  if (here.length > 0) return here;
  return posted.length > 0 ? posted : lockedIn(await askFile('Unlock Keystore', undefined), services);
}

async function lockedIn(uri: vscode.Uri, { projects }: Services): Promise<Locked[]> {
  const { pages } = await readSavedFile(uri, projects);
  return pages.flat().flatMap((finding) => ifLocked(uri, finding, finding.range));
}

function ifLocked(uri: vscode.Uri, { credential }: Finding, range?: vscode.Range): Locked[] {
  return isUnlockable(credential) ? [{ uri, store: credential, line: range?.start.line }] : [];
}

async function oneOf(stores: Locked[]): Promise<Locked> {
  const [first, second] = stores;
  if (!first) throw new InputError('This file holds no keystore that waits for a password.');
  if (!second) return first;
  const choices = stores.map((value) => ({
    label: vscode.workspace.asRelativePath(value.uri),
    description: value.line ? `line ${value.line + 1}` : undefined,
    value,
  }));
  return askChoice('Unlock which keystore?', PICK_BELOW, choices);
}

export function uriInView(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

// Stores and encrypted keys: the work is done in a worker, and a password that is not found is asked for.
import type { JWK } from 'jose';
import type * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { jwksOf, Unlocker, type LockedKeyFile } from '../../core/api/project';
import { oneInWorker } from '../jobs';
import { shownPath, urisShownAs } from './find-key';
import type { Services } from '../services';
import { askSecret, untilAccepted } from '../ui/ask';

const WRONG_PASSWORD = 'That password does not open it.';
const SKIP = { icon: 'debug-step-over', value: undefined };

export function unlockerFor(
  services: Services,
  title: string,
  sources: Iterable<{ uri: vscode.Uri }>,
): Unlocker {
  const surveyed = new Map([...sources].map(({ uri }) => [shownPath(uri), uri]));
  return new Unlocker({
    async storesOf(name) {
      const uri = surveyed.get(name) ?? urisShownAs(name)[0];
      const located = uri && (await services.projects.locate(uri));
      return located?.project.storeAccess(located.path) ?? services.stores.access;
    },
    unlockKeys: (request) => oneInWorker(services, 'Opening a private key', 'unlockKeys', request),
    rewriteStore: (request) => oneInWorker(services, 'Writing a keystore', 'rewriteStore', request),
    askPassword: (path, isRetry) =>
      askSecret(title, `The password of the keystore ${path}.`, {
        buttons: [{ ...SKIP, tooltip: 'Leave this keystore as it is' }],
        refusal: isRetry ? WRONG_PASSWORD : undefined,
      }),
  });
}

/** Asks until a password opens a key for which `isWanted` holds. It gives no key if the user goes on without. */
export function askForKeysIn(
  title: string,
  file: LockedKeyFile,
  unlocker: Unlocker,
  isWanted: (keys: JWK[]) => Promise<boolean> | boolean = (keys) => keys.length > 0,
): Promise<JWK[]> {
  return untilAccepted(async (refusal) => {
    const password = await askSecret(title, `The password of the private key in ${file.path}.`, {
      buttons: [{ ...SKIP, tooltip: 'Go on without this key' }],
      refusal,
    });
    if (password === undefined) return [];
    const { keys, locked } = await unlocker.keysUnder(file.keys, password);
    const opened = await jwksOf(keys);
    if (!locked || (await isWanted(opened))) return opened;
    throw new InputError(locked.cause === 'refused' ? `It ${locked.reason}.` : WRONG_PASSWORD);
  });
}

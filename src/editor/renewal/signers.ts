import type { JWK } from 'jose';
import type * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import {
  findKeys,
  openedKeyInput,
  whereFound,
  whyWithheld,
  type KeepGoing,
  type KeySearch,
  type LockedKeyFile,
  type ShutKey,
  type Unlocker,
} from '../../core/api/project';
import {
  whyNoKey,
  type Authority,
  type InventoryItem,
  type KeyRequest,
  type RenewalRequest,
  type Signer,
  type SurveyedFile,
} from '../../core/api/renewal';
import { someOf } from '../../core/api/text';
import { askKey, KEEP_SIGNATURE } from '../keys/ask-key';
import { keyFiles, withSearchTime } from '../keys/find-key';
import { KeyConsent, searchToSign } from '../keys/key-consent';
import { host } from '../host';
import type { Services } from '../services';
import { askChoice, PICK_BELOW, untilAccepted } from '../ui/ask';
import { askForKeysIn, unlockerFor } from '../keys/locked-keys';
import type { Source } from './survey';

const NEW_KEY = 'Signs every certificate under it again';

/**
 * The keys of a renewal, from the workspace or the user. It asks for a missing key only for `askFor`, so that Renew All
 * does not ask once for each credential.
 */
export function keyAccess(
  services: Services,
  title: string,
  sources: Map<SurveyedFile, Source>,
  askFor: InventoryItem | undefined,
): Pick<RenewalRequest, 'findSigners' | 'unlocker' | 'newKeys'> {
  const unlocker = unlockerFor(services, title, sources.values());
  const urisOf = (items: InventoryItem[]): vscode.Uri[] => [
    ...new Set(items.flatMap(({ copies }) => copies.flatMap(({ file }) => sources.get(file)?.uri ?? []))),
  ];
  let isKeyLost = false;

  return {
    unlocker,
    async findSigners(wanted) {
      const search = await searchToSign(wanted, urisOf(wanted.map(({ item }) => item)), unlocker);
      const consent = new KeyConsent();
      for (const each of wanted)
        if (!(await consent.allows(search.ignoredFiles.get(each), urisOf([each.item]))))
          search.found.delete(each);
      await askForShutKeys(title, wanted, search, unlocker);
      const missing = wanted.find(
        (each) => each.item === askFor && !search.found.has(each) && !search.ignoredFiles.has(each),
      );
      const given =
        missing &&
        (await askSigner(title, missing, search.shut.get(missing), urisOf([missing.item])[0], unlocker));
      isKeyLost ||= given === 'lost';
      return (each) => {
        const found = search.found.get(each);
        if (found) return { jwk: found.jwk, where: whereFound(found) };
        const keyFile = search.ignoredFiles.get(each);
        if (keyFile) return whyWithheld(keyFile);
        return (each === missing && given !== 'lost' && given) || whyNoKey(each, search);
      };
    },
    newKeys: {
      isAsked: () => isKeyLost,
      agree: async (authorities) => isKeyLost || (await askForNewKeys(title, authorities)),
      publicRoots: () => host.publicRoots(),
      search(sought, near, onRead) {
        const search = (keepGoing: KeepGoing): Promise<KeySearch> =>
          findKeys(sought, keyFiles(urisOf(near), keepGoing), { toSign: true, keepGoing, unlocker, onRead });
        const limitMs = isKeyLost ? Infinity : undefined;
        return withSearchTime('Looking for all that the authority signed', true, search, limitMs);
      },
    },
  };
}

/** Where a store is known to have the key, its password is all that is missing. */
async function askForShutKeys(
  title: string,
  wanted: KeyRequest[],
  { found, shut }: KeySearch,
  unlocker: Unlocker,
): Promise<void> {
  const opened = new Map<string, JWK[]>();
  for (const request of wanted) {
    const file = shut.get(request);
    if (found.has(request) || !file?.isCertain) continue;
    const place = `${file.path}:${file.line}`;
    const known = opened.get(place);
    if (known?.length === 0) continue;
    let jwk = known && (await keyFor(request, known));
    if (!jwk) {
      const keys = await askForKeysIn(title, file, unlocker, async (each) => !!(await keyFor(request, each)));
      opened.set(place, keys);
      jwk = await keyFor(request, keys);
    }
    if (jwk) found.set(request, { jwk, path: file.path, line: file.line });
  }
}

async function keyFor({ keyTest }: KeyRequest, keys: JWK[]): Promise<JWK | undefined> {
  for (const key of keys) if (keyTest.takes === 'pair' && (await keyTest.fits(key))) return key;
  return undefined;
}

function askSigner(
  title: string,
  request: KeyRequest,
  shut: ShutKey | undefined,
  beside: vscode.Uri | undefined,
  unlocker: Unlocker,
): Promise<Signer | 'lost'> {
  const { item, signature, mayGetNewKey } = request;
  const { algorithm } = signature;
  const issuer = item.credential.lineage?.().issuer ?? item.credential.label?.();
  const question = algorithm
    ? { title, algorithm, beside, otherwise: KEEP_SIGNATURE }
    : { title: `${title}, signed by ${issuer}`, algorithm: '', beside };
  const more = [
    ...(shut
      ? [{ label: 'Type the password of the encrypted key…', description: shut.path, value: 'shut' as const }]
      : []),
    ...(mayGetNewKey
      ? [{ label: 'It is lost: make a new key', description: NEW_KEY, value: 'lost' as const }]
      : []),
  ];
  const askForShut = (file: LockedKeyFile): Promise<JWK[]> => askForKeysIn(title, file, unlocker);

  return untilAccepted(async (refusal) => {
    const answer = await askKey<'shut' | 'lost' | undefined>({ ...question, more, refusal });
    if (answer === 'lost') return answer;
    if (answer === undefined) return {};
    if (answer === 'shut') {
      const jwk = shut && (await keyFor(request, await askForShut(shut)));
      if (!jwk) throw new InputError(`No key of ${shut?.path} that was opened has signed it.`);
      return { jwk, where: shut.path };
    }
    const key = await openedKeyInput(answer, 'the given file', unlocker, askForShut);
    if (!key) throw new InputError('No private key in it was opened.');
    return { jwk: await signature.keyIn(key) };
  });
}

function askForNewKeys(title: string, authorities: Authority[]): Promise<boolean> {
  const names = someOf(authorities.map(({ name }) => name));
  return askChoice(`${title}: the key of ${names} is not in the project`, PICK_BELOW, [
    { label: 'Make a new key', description: NEW_KEY, value: true },
    { label: 'Leave what it signed', description: 'The rest is still renewed', value: false },
  ]);
}

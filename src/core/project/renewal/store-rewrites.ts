// A store is replaced as a whole, in the way of any other credential. This turns new entries into new stores.
import { findCredentials } from '../../engine/find/whole-text';
import { isInStore } from '../../formats/expiry/abilities';
import type { Successor } from '../../formats/expiry/renewer';
import { isKeystore, unopenedStore, type Keystore } from '../../formats/stores/keystore';
import { storeFormatOf } from '../../formats/stores/starts';
import { refusalOf } from '../../input-error';
import type { Finding } from '../../model/finding';
import { base64 } from '../../text/base64';
import { byStart } from '../../text/range';
import { groupCopies, identityOf } from '../copies';
import { surroundingsOf } from '../store-passwords';
import type { Unlocker } from '../unlocker';
import type { SuccessorOf } from './rewrite';
import type { Occurrence, SurveyedFile } from './surveyed-file';

export const NO_STORE_PASSWORD = 'the password of the keystore was not found';

interface Replacing {
  /** In the order of the file, with each store in place of its entries. */
  findings: Finding[];
  successorOf: SuccessorOf;
  /** The copies in stores that cannot be written, and why. */
  left: Map<Occurrence, string>;
}

/** `copies` are those to replace, in the order of their file. */
export async function withStoresRewritten(
  file: SurveyedFile,
  copies: Occurrence[],
  successorOf: SuccessorOf,
  unlocker: Unlocker | undefined,
): Promise<Replacing> {
  const isEntry = ({ finding }: Occurrence): boolean => isInStore(finding.credential.stored);
  const findings = copies.filter((copy) => !isEntry(copy)).map(({ finding }) => finding);
  const left = new Map<Occurrence, string>();
  const newStores = new Map<string, Successor>();
  const stores = copies.some(isEntry) ? storesIn(file) : [];

  for (const entries of groupCopies(copies.filter(isEntry), ({ finding }) => String(finding.start))) {
    // All the stores in one base64 value have its range, and then none can tell its own entries.
    const [store, another] = stores.filter(({ start }) => start === entries[0].finding.start);
    const next =
      store && !another && unlocker
        ? await rewritten(file, store, entries, successorOf, unlocker)
        : 'written in a way that cannot be written back';
    if (typeof next === 'string') for (const entry of entries) left.set(entry, next);
    else if (store) {
      findings.push(store);
      newStores.set(identityOf(store.credential), { text: base64.encode(next), bytes: next, end: Infinity });
    }
  }
  return {
    findings: findings.sort(byStart),
    successorOf: (old) => newStores.get(identityOf(old)) ?? successorOf(old),
    left,
  };
}

type StoreFinding = Finding & { credential: Keystore };

function storesIn({ path, text, bytes = new Uint8Array() }: SurveyedFile): StoreFinding[] {
  if (text !== undefined) {
    return findCredentials(text, path).filter((each): each is StoreFinding => isKeystore(each.credential));
  }
  const format = storeFormatOf(bytes);
  return format
    ? [{ start: 0, end: 0, wrappings: [], context: {}, credential: unopenedStore(format, bytes) }]
    : [];
}

async function rewritten(
  { path, text }: SurveyedFile,
  store: StoreFinding,
  entries: Occurrence[],
  successorOf: SuccessorOf,
  unlocker: Unlocker,
): Promise<Uint8Array | string> {
  const swaps = entries.flatMap(({ finding: { credential } }) => {
    const [der, next] = [credential.bytes, successorOf(credential)?.bytes];
    return der && next ? { der, next, alias: credential.stored?.entry } : [];
  });
  const around = text === undefined ? undefined : surroundingsOf(text, store);
  const aliases = swaps.flatMap(({ alias }) => alias ?? []);
  const result = await unlocker
    .rewritten(store.credential, swaps, { path, around, aliases })
    .catch(refusalOf);
  if (typeof result === 'string' || result instanceof Uint8Array) return result;
  return result.cause === 'refused' ? `the keystore ${result.reason}` : NO_STORE_PASSWORD;
}

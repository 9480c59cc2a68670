import { InputError } from '../../../input-error';
import { base64 } from '../../../text/base64';
import { sameBytes } from '../../../text/bytes';
import { parseCertificate } from '../../certificates/x509-certificate';
import {
  FORMAT_NAMES,
  type RewrittenStore,
  type StoreContents,
  type StoreFormat,
  type StoreItem,
  type StoreRewriteRequest,
} from '../contents';
import { StoreDamage } from '../readers/damage';
import { PasswordTries, Shut } from '../readers/password-tries';
import { contentsOf } from '../readers/read-store';
import { JKS_WRITER } from './jks';
import { PKCS12_WRITER } from './pkcs12';
import { PKCS7_WRITER } from './pkcs7';
import type { Replacements, StoreWriter } from './store-writer';

const WRITERS: Record<StoreFormat, StoreWriter> = {
  pkcs7: PKCS7_WRITER,
  pkcs12: PKCS12_WRITER,
  jks: JKS_WRITER,
  jceks: JKS_WRITER,
};

/** The store with some of its items replaced. It throws an `InputError` for one that must not be written. */
export async function rewriteStore(
  request: StoreRewriteRequest,
  clock: () => number,
): Promise<RewrittenStore> {
  const tries = new PasswordTries(request, clock);
  try {
    const bytes = await tries.unlessShut(() => rewritten(request, tries, clock));
    return { ...tries.outcome, bytes };
  } catch (error) {
    if (!(error instanceof StoreDamage)) throw error;
    throw new InputError(`the ${FORMAT_NAMES[request.format]} data ${error.message}`);
  }
}

/** A store may be the only copy of a key, so the new one is read back in full and compared with the old. */
async function rewritten(
  { format, bytes, swaps }: StoreRewriteRequest,
  search: PasswordTries,
  clock: () => number,
): Promise<Uint8Array> {
  const writer = WRITERS[format];
  const old = whole(await contentsOf({ format, bytes }, search));
  const replacements = replacementsIn(old, swaps);
  refuseForeignKeys(old, replacements);
  const oldRest = await writer.besideItems(bytes, search);

  // The passwords are known now, and what was begun is finished.
  const known = new PasswordTries({ passwords: search.fitting, budgetMs: Infinity }, clock);
  const next = await writer.write(bytes, replacements, known);
  const read = whole(await contentsOf({ format, bytes: next }, known));
  const wanted = old.items.map(({ der }, index) => replacements[index] ?? der);
  const isFaithful =
    allSame(
      wanted,
      read.items.map(({ der }) => der),
    ) &&
    JSON.stringify(old.entries) === JSON.stringify(read.entries) &&
    allSame(oldRest, await writer.besideItems(next, known));
  if (!isFaithful) throw new StoreDamage('would not read back the same');
  return next;
}

function replacementsIn({ items }: StoreContents, swaps: StoreRewriteRequest['swaps']): Replacements {
  const keyOf = ({ alias = '', der }: StoreItem): string => `${base64.encode(der)} ${alias}`;
  const next = new Map(swaps.map((swap) => [keyOf(swap), swap.next]));
  const present = new Set(items.map(keyOf));
  if ([...next.keys()].some((key) => !present.has(key)))
    throw new StoreDamage('has bytes after a certificate');
  return items.map((item) => next.get(keyOf(item)));
}

function whole(contents: StoreContents): StoreContents {
  if (contents.damage) throw new StoreDamage(contents.damage);
  if (contents.locked) throw new Shut(contents.locked);
  return contents;
}

/** The certificate of a private key must stay one for that key. */
function refuseForeignKeys({ entries, items }: StoreContents, replacements: Replacements): void {
  const publicKeyOf = (der: Uint8Array): Uint8Array =>
    parseCertificate(der)?.publicKey.whole ?? new Uint8Array();
  for (const entry of entries.filter(({ type }) => type === 'private-key')) {
    const [own = -1] = entry.items;
    const [old, next] = [items[own]?.der, replacements[own]];
    if (old && next && !sameBytes(publicKeyOf(old), publicKeyOf(next))) {
      throw new InputError('the keystore holds its old private key');
    }
  }
}

function allSame(first: Uint8Array[], second: Uint8Array[]): boolean {
  return (
    first.length === second.length &&
    first.every((bytes, index) => sameBytes(bytes, second[index] ?? new Uint8Array()))
  );
}

// PKCS#12 has no entries, only bags. This puts them together as Java does.
import { MAX_CREDENTIAL_BYTES } from '../../../limits';
import { hexText } from '../../../text/bytes';
import { parseCertificate } from '../../certificates/x509-certificate';
import { authorityKeyId, subjectKeyId } from '../../certificates/x509-extensions';
import { MAX_ENTRIES, type StoreContents, type StoreEntry, type StoreItem } from '../contents';
import { octets } from './ber';
import { addItem, StoreDamage, MAX_DEPTH, TOO_MANY } from './damage';
import type { PasswordTries } from './password-tries';
import { bagsOf, holdsItem, pfxOf, safesOf, type Bag } from './pkcs12';

/** A bag, with the index of the item that it holds. */
type Placed = Bag & { item?: number };

export async function readPkcs12(
  bytes: Uint8Array,
  into: StoreContents,
  tries: PasswordTries,
): Promise<void> {
  const bags: Placed[] = [];
  try {
    for await (const { bagList } of safesOf(pfxOf(bytes), tries)) {
      for (const bag of bagsOf(bagList)) {
        const item = holdsItem(bag) ? addItem(into, { der: octets(bag.value), alias: bag.alias }) : undefined;
        // A key and its certificate are two bags.
        if (bags.push({ ...bag, item }) > 2 * MAX_ENTRIES) throw new StoreDamage(TOO_MANY);
      }
    }
  } finally {
    into.entries = entriesOf(bags, into.items);
  }
}

function entriesOf(bags: Placed[], items: StoreItem[]): StoreEntry[] {
  const keys = bags.filter(({ type }) => type === 'key' || type === 'encrypted-key');
  // A trusted certificate may stand in the store a second time, for a chain.
  const certificates = bags
    .filter(({ type }) => type === 'certificate')
    .sort((a, b) => Number(a.isTrusted) - Number(b.isTrusted));
  const byKeyId = new Map(certificates.toReversed().map((bag) => [bag.keyId, bag.item]));
  const byAlias = new Map(certificates.toReversed().map((bag) => [bag.alias?.toLowerCase(), bag.item]));
  const chainFrom = chainFinder(keys.length > 0 ? certificates : [], items);
  const chains = new Map(
    keys.map((key) => {
      const own =
        (key.keyId === undefined ? undefined : byKeyId.get(key.keyId)) ??
        (key.alias === undefined ? undefined : byAlias.get(key.alias.toLowerCase())) ??
        (keys.length === 1 ? certificates[0]?.item : undefined);
      return [key, chainFrom(own)];
    }),
  );
  const inChains = new Set([...chains.values()].flat());

  return bags.flatMap((bag): StoreEntry | [] => {
    const { type, alias, item, isTrusted } = bag;
    const chain = chains.get(bag);
    if (chain) return { type: 'private-key', alias: alias ?? items[chain[0] ?? -1]?.alias, items: chain };
    if (type === 'secret') return { type: 'secret-key', alias, items: [] };
    if (item === undefined) return [];
    if (type === 'revocation-list') return { type, alias, items: [item] };
    if (isTrusted) return { type: 'trusted-certificate', alias, items: [item] };
    return inChains.has(item) ? [] : { type: 'certificate', alias, items: [item] };
  });
}

/** By names and key identifiers. Java checks no signature either. */
function chainFinder(bags: Placed[], items: StoreItem[]): (first: number | undefined) => number[] {
  const bySubject = new Map<string, number>();
  const issuers = new Map<number, string[]>();
  for (const { item = -1 } of bags.toReversed()) {
    const der = items[item]?.der;
    const certificate = der && der.length <= MAX_CREDENTIAL_BYTES && parseCertificate(der);
    if (!certificate) continue;
    const [subject, issuer] = [hexText(certificate.subject.content), hexText(certificate.issuer.content)];
    bySubject.set(subject, item).set(`${subject} ${subjectKeyId(certificate)?.join()}`, item);
    if (issuer !== subject) issuers.set(item, [`${issuer} ${authorityKeyId(certificate)?.join()}`, issuer]);
  }
  return (first) => {
    const chain = new Set(first === undefined ? [] : [first]);
    for (const link of chain) {
      const [issuer] = issuers.get(link)?.flatMap((name) => bySubject.get(name) ?? []) ?? [];
      if (issuer !== undefined && chain.size < MAX_DEPTH) chain.add(issuer);
    }
    return [...chain];
  };
}

import type { Note, Row } from '../../model/card';
import type { Stored } from '../../model/credential';
import { endOf } from '../../model/window';
import { SECOND } from '../../time/duration';
import { formatUtc } from '../../time/format-instant';
import type { Details, ExpiringCredential, NextStep } from '../expiry/credential';
import { expiryKind } from '../expiry/kind';
import { sumText } from '../expiry/stated-times';
import { firstToEnd, lastSubkeyFor, type KeyComponent, type PgpKey } from './key';
import { USE } from './key-packet';

export const OPENPGP_KEY = expiryKind({
  id: 'openpgp-key',
  name: 'OpenPGP key',
  advice: 'Update or extend it.',
  answers: {
    start: 'its creation',
    length: 'the life in its newest self-signature; less if its subkeys end sooner',
    clock: 'the verifier’s; a length in seconds',
    edge: 'not established',
  },
});

const MAX_SUBKEY_ROWS = 50;
const USE_WORDS: [use: number, word: string][] = [
  [USE.certify, 'certifying'],
  [USE.sign, 'signing'],
  [USE.encrypt, 'encryption'],
  [USE.authenticate, 'authentication'],
];

export function keyCredential(
  key: PgpKey,
  bytes: Uint8Array,
  text: string,
  stored?: Stored,
): ExpiringCredential {
  const { primary, userIds } = key;
  const ending = firstToEnd(key);
  return {
    kind: OPENPGP_KEY,
    text,
    bytes,
    label: () => userIds[0] ?? primary.keyId,
    endingPart: ending === primary ? undefined : `subkey ${ending.keyId} for ${usesOf(ending)}`,
    signingSubkey: signingSubkeyOf(key),
    stored,
    window: {
      start: primary.created,
      end: ending.end,
      clock: 'seconds from its creation, on the verifier’s clock',
      edge: 'not-established',
    },
    revoked: primary.isRevoked,
    nextStep: () => extensionOf(key, text.includes('-----BEGIN')),
    details: () => detailsOf(key),
  };
}

/** The subkeys are named, since GnuPG's `*` passes over those that have ended. */
function extensionOf(key: PgpKey, isArmoured: boolean): NextStep {
  const { primary, isSecret } = key;
  const extend = `gpg --quick-set-expire ${primary.fingerprint} 10y`;
  const ends = ({ end }: KeyComponent): boolean => typeof end === 'number';
  const subkeys = [...new Set(USE_WORDS.flatMap(([use]) => lastSubkeyFor(key, use) ?? []))].filter(ends);
  const commands = [
    ends(primary) && extend,
    subkeys.length > 0 && [extend, ...subkeys.map(({ fingerprint }) => fingerprint)].join(' '),
    `gpg${isArmoured ? ' --armor' : ''} --export${isSecret ? '-secret-keys' : ''} ${primary.fingerprint}`,
  ];
  const text = isSecret
    ? 'Import it with gpg --import, extend it, and put the export in its place.'
    : 'Get a newer copy from its owner. If you have its private key, extend it and put the export in its place.';
  return { text, commands: commands.filter((command) => command !== false) };
}

function detailsOf(key: PgpKey): Details {
  const { primary, subkeys, userIds, isSecret } = key;
  const ending = firstToEnd(key);
  const { created, end } = ending;
  const newestFirst = subkeys.toSorted((a, b) => b.created - a.created);
  const rows: Row[] = [
    { label: 'Fingerprint', value: primary.fingerprint },
    { label: 'Key', value: `${isSecret ? 'private, ' : ''}${summaryOf(primary)}` },
    { label: 'Other user IDs', value: userIds.slice(1).join(', '), below: true },
    ...newestFirst
      .slice(0, MAX_SUBKEY_ROWS)
      .map((each, index) => ({ label: `Subkey ${each.keyId}`, value: summaryOf(each), below: index >= 2 })),
    {
      label: 'Older subkeys',
      value: subkeys.length > MAX_SUBKEY_ROWS ? `${subkeys.length - MAX_SUBKEY_ROWS}` : '',
      below: true,
    },
    { label: 'Key ID', value: primary.keyId, detail: true },
    { label: 'Version', value: String(primary.version), detail: true },
  ];
  return {
    subtitle: userIds[0],
    arithmetic:
      typeof end === 'number'
        ? sumText('created', created, `+ ${(end - created) / SECOND} s`, end)
        : undefined,
    rows: rows.filter(({ value }) => value),
    notes: [
      { text: 'Self-signatures not verified', caveat: true },
      ...endNotes(primary, ending),
      ...signerNotes(key),
    ],
  };
}

function endNotes(primary: KeyComponent, ending: KeyComponent): Note[] {
  if (primary.isRevoked) return [];
  if (ending.end === 'unknown') return [{ text: 'It has no self-signature, which would state its life.' }];
  if (ending === primary) return [];
  return [{ text: `The end is that of its last subkey for ${usesOf(ending)}, ${ending.keyId}.` }];
}

/** The last subkey for signing, if it ends before the key does. */
function signingSubkeyOf(key: PgpKey): ExpiringCredential['signingSubkey'] {
  const { primary } = key;
  const signer = lastSubkeyFor(key, USE.sign);
  if (typeof signer?.end !== 'number' || primary.isRevoked || !(primary.uses & USE.sign)) return undefined;
  return signer.end < endOf(firstToEnd(key)) ? { keyId: signer.keyId, end: signer.end } : undefined;
}

function signerNotes(key: PgpKey): Note[] {
  const { keyId, end } = signingSubkeyOf(key) ?? {};
  if (end === undefined) return [];
  const text = `Its signing subkey ${keyId} ends sooner, ${formatUtc(end)}. After that, the primary key signs.`;
  return [{ text }];
}

function summaryOf(component: KeyComponent): string {
  const { type, end, isRevoked } = component;
  let life = typeof end === 'number' ? `until ${formatUtc(end)}` : 'no expiry';
  if (end === 'unknown') life = 'no self-signature';
  return [type, usesOf(component), isRevoked ? 'revoked' : life].filter(Boolean).join(' · ');
}

function usesOf({ uses }: KeyComponent): string {
  return USE_WORDS.flatMap(([use, word]) => (uses & use ? word : [])).join(', ');
}

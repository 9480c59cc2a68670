import type { JWK } from 'jose';
import {
  privateKeyIn,
  provenKey,
  signatureAlgorithm,
  signatureBy,
  suits,
  whyNoPrivateKey,
  type KeyInput,
} from '../../core/api/keys';
import { InputError } from '../../core/api/limits';
import { keysThatVerify, type CompactToken } from '../../core/api/tokens';
import { askKey, KEEP_SIGNATURE } from '../keys/ask-key';
import { KeyConsent } from '../keys/key-consent';
import type { Documents } from '../state/documents';
import { askChoice, PICK_BELOW, untilAccepted } from '../ui/ask';
import {
  keyNamed,
  provenKeyOf,
  tokensInWorkspace,
  tokensNear,
  type ChosenKey,
  type KnownToken,
  type WantedKey,
} from './key-sources';
import type { TokenPlace } from './token-place';
import type * as vscode from 'vscode';

/** The key of one draft: found or asked for at its first save, and held until its tab closes or its `kid` changes. */
export class DraftKey {
  /** The draft's `kid` when the held key was chosen. */
  private heldFor: unknown;
  private readonly consent = new KeyConsent();
  /** The tokens that were made of the draft. */
  readonly signed = new Set<string>();

  constructor(
    private readonly documents: Documents,
    private readonly place: TokenPlace,
    /** The token that is being edited, if it has a signature. */
    private readonly old?: KnownToken,
    public held?: ChosenKey,
  ) {
    this.heldFor = held?.keyId;
  }

  forget(): void {
    this.held = undefined;
  }

  async chosen(wanted: WantedKey): Promise<ChosenKey> {
    const chosen = await this.heldOrFound(wanted);
    return (await this.maySignInto([this.place.document.uri], chosen)) ? chosen : this.ask(wanted);
  }

  maySignInto(files: vscode.Uri[], key: ChosenKey | undefined): Promise<boolean> {
    return this.consent.allows(key?.ignoredFile, files);
  }

  private async heldOrFound(wanted: WantedKey): Promise<ChosenKey> {
    const { held } = this;
    const isUsable = held && (held.key ? suits(held.key, wanted.algorithm) : this.oldOfKind(wanted));
    if (isUsable && isSameId(this.heldFor, wanted.keyId)) return held;
    const named = this.namesOtherKey(wanted) ? await this.findNamed(wanted) : undefined;
    const found = named ?? (await this.find(wanted)) ?? (isUsable && !held.where ? held : undefined);
    return found ? this.hold(found, wanted) : this.ask(wanted);
  }

  async ask(wanted: WantedKey): Promise<ChosenKey> {
    const old = this.oldOfKind(wanted);
    const signedBefore = this.namesOtherKey(wanted) ? undefined : old?.token;
    const question = {
      title: `Sign with ${wanted.algorithm}`,
      algorithm: wanted.algorithm,
      beside: this.place.document.uri,
      prompt: signedBefore ? undefined : 'The secret to sign with.',
      otherwise: old && KEEP_SIGNATURE,
    };
    const chosen = await untilAccepted(async (refusal): Promise<ChosenKey> => {
      const input = await askKey({ ...question, refusal });
      if (!input) return {};
      const key =
        (signedBefore && (await confirmed(signedBefore, input))) ?? (await privateKeyIn(input, wanted)).key;
      // A key that is damaged or too short must not be held.
      await signatureBy(key, signatureAlgorithm(wanted.algorithm), new Uint8Array());
      const isOldKey = old && 'keys' in (await keysThatVerify(old.token, provenKey(key)));
      return { key, keyId: isOldKey ? old.keyId : (key.kid ?? wanted.keyId) };
    });
    return this.hold(chosen, wanted);
  }

  private hold(chosen: ChosenKey, { keyId }: WantedKey): ChosenKey {
    this.heldFor = keyId;
    return (this.held = chosen);
  }

  /** The old token, unless its algorithm was changed to one that takes another kind of key. */
  private oldOfKind({ algorithm }: WantedKey): KnownToken | undefined {
    const { keyType, curves = [undefined] } = signatureAlgorithm(algorithm);
    const { old } = this;
    return old && curves.some((crv) => suits({ kty: keyType, crv }, old.token.algorithm)) ? old : undefined;
  }

  private namesOtherKey(wanted: WantedKey): boolean {
    const old = this.oldOfKind(wanted);
    return wanted.keyId !== undefined && !(old && isSameId(old.keyId, wanted.keyId));
  }

  /** The key that a JWK or another token ties to the draft's `kid`. */
  private async findNamed(wanted: WantedKey): Promise<ChosenKey | undefined> {
    // What this draft has written proves nothing about its own kid.
    const isNamed = ({ token, keyId }: KnownToken): boolean =>
      isSameId(keyId, wanted.keyId) && !this.signed.has(token.text);
    return (await keyNamed(wanted, this.place.document.uri)) ?? this.keyOfAnother(wanted, isNamed);
  }

  private find(wanted: WantedKey): Promise<ChosenKey | undefined> {
    const old = this.oldOfKind(wanted);
    return old ? provenKeyOf([old], this.place.document.uri) : this.keyOfAnother(wanted, () => true);
  }

  private async keyOfAnother(
    wanted: WantedKey,
    counts: (known: KnownToken) => boolean,
  ): Promise<ChosenKey | undefined> {
    const { document, position } = this.place;
    const fits = (known: KnownToken): boolean => known.token.algorithm === wanted.algorithm && counts(known);
    const near = tokensNear(this.documents, document, position.start).filter(fits);
    // The nearest is tried alone first, since a search goes on until every token has its key.
    const nearest = await provenKeyOf(near.slice(0, 1), document.uri);
    if (nearest) return nearest;
    return provenKeyOf([...near.slice(1), ...(await tokensInWorkspace(document.uri, fits))], document.uri);
  }
}

/** Whether a verifier that picks its key by the token's `kid` would pick another than this one. */
export function isMisnamed({ key, keyId }: ChosenKey, wanted: WantedKey): boolean {
  return key !== undefined && wanted.keyId !== undefined && !isSameId(keyId, wanted.keyId);
}

/** A draft's `kid` may be any JSON value. */
function isSameId(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** The key in `input` that signed `old`. Undefined if there is none, and the user wants `input` all the same. */
async function confirmed(old: CompactToken, input: KeyInput): Promise<JWK | undefined> {
  const outcome = await keysThatVerify(old, input);
  if ('keys' in outcome) {
    const key = outcome.keys.find(({ d, k }) => d ?? k);
    if (!key) throw new InputError(whyNoPrivateKey(input));
    return key;
  }
  const isWanted = await askChoice('This key did not sign the old token', PICK_BELOW, [
    { label: 'Try another key', detail: outcome.reason, value: false },
    {
      label: 'Sign with it anyway',
      detail: 'A verifier that has the old key will refuse the token.',
      value: true,
    },
  ]);
  if (!isWanted) throw new InputError('That key did not sign the old token.');
  return undefined;
}

import type { JWK } from 'jose';
import type { CompactToken } from '../../core/formats/tokens/compact';
import { keysThatVerify } from '../../core/formats/tokens/verify';
import { InputError } from '../../core/input-error';
import { signatureAlgorithm } from '../../core/keys/algorithms';
import { signingKey } from '../../core/keys/candidate-keys';
import type { KeyInput } from '../../core/keys/key-input';
import { privateKeyIn, suits, whyNoPrivateKey } from '../../core/keys/private-keys';
import { askKey, KEEP_SIGNATURE } from '../commands/ask-key';
import type { Documents } from '../state/documents';
import { askChoice, PICK_BELOW, untilAccepted } from '../ui/ask';
import { provenKeyOf, tokensInWorkspace, tokensNear, type KnownToken, type ProvenKey } from './known-tokens';
import type { TokenPlace } from './token-place';

/** Without `key`, the old signature is kept. Without `where`, the user gave the key. */
export interface ChosenKey {
  key?: JWK;
  where?: string;
}

interface Wanted {
  algorithm: string;
  keyId: unknown;
}

/** The key of one draft: found or asked for at its first save, and then held until its tab closes. */
export class DraftKey {
  constructor(
    private readonly documents: Documents,
    private readonly place: TokenPlace,
    /** The token that is being edited, if it has a signature. */
    private readonly old?: KnownToken,
    private held?: ChosenKey,
  ) {}

  forget(): void {
    this.held = undefined;
  }

  async chosen(wanted: Wanted): Promise<ChosenKey> {
    const { held } = this;
    if (held && (held.key ? suits(held.key, wanted.algorithm) : this.oldOfKind(wanted))) return held;
    this.held = await this.find(wanted);
    return this.held ?? this.ask(wanted);
  }

  async ask(wanted: Wanted): Promise<ChosenKey> {
    const old = this.oldOfKind(wanted);
    const question = {
      title: `Sign with ${wanted.algorithm}`,
      algorithm: wanted.algorithm,
      beside: this.place.document.uri,
      prompt: old ? undefined : 'The secret to sign with.',
      otherwise: old && KEEP_SIGNATURE,
    };
    return (this.held = await untilAccepted(async (refusal) => {
      const input = await askKey({ ...question, refusal });
      if (!input) return {};
      const key = (old && (await confirmed(old.token, input))) ?? (await privateKeyIn(input, wanted)).key;
      // A key that is damaged or too short must not be held.
      await signingKey(key, signatureAlgorithm(wanted.algorithm));
      return { key };
    }));
  }

  /** The old token, unless its algorithm was changed to one that takes another kind of key. */
  private oldOfKind({ algorithm }: Wanted): KnownToken | undefined {
    const { keyType, curve } = signatureAlgorithm(algorithm);
    return this.old && suits({ kty: keyType, crv: curve }, this.old.token.algorithm) ? this.old : undefined;
  }

  private async find(wanted: Wanted): Promise<ProvenKey | undefined> {
    const { document, position } = this.place;
    const old = this.oldOfKind(wanted);
    if (old) return provenKeyOf([old], document.uri);
    const isNamed = ({ token }: KnownToken): number => Number(token.header.values.kid === wanted.keyId);
    const namedFirst = (a: KnownToken, b: KnownToken): number => isNamed(b) - isNamed(a);
    const near = tokensNear(this.documents, document, position.start)
      .filter(({ token }) => token.algorithm === wanted.algorithm)
      .sort(namedFirst);
    // The nearest goes alone, since a search lasts until every token has its key.
    const nearest = await provenKeyOf(near.slice(0, 1), document.uri);
    if (nearest) return nearest;
    const far = await tokensInWorkspace(document.uri, wanted.algorithm);
    return provenKeyOf([...near.slice(1), ...far].sort(namedFirst), document.uri);
  }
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

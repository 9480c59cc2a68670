import { findCredentials } from '../../core/api/engine';
import { isPasswordHash } from '../../core/api/hashes';
import { InputError } from '../../core/api/limits';
import { inert } from '../../core/api/text';
import {
  claimFaults,
  refuseOtherTokens,
  signedTokenOf,
  verifySignature,
  type ExpectedClaims,
} from '../../core/api/tokens';
import { print, toJson } from '../io/output';
import { readKey } from '../keys';

/** True if the key made the signature, and the token has the issuer and audience that are expected. */
export async function checkSignature(
  text: string,
  keyPath: string,
  asJson: boolean,
  expected: ExpectedClaims,
): Promise<boolean> {
  const token = tokenWithin(text);
  const { valid, algorithm, reason, note } = await verifySignature(token, {
    from: 'file',
    bytes: await readKey(keyPath),
  });
  const compared = (['iss', 'aud'] as const).filter((claim) => expected[claim].length > 0);
  const faults = compared.length > 0 ? claimFaults(token, expected) : undefined;
  const messages = (faults ?? []).map(({ message }) => message);
  const match = valid && messages.length === 0;
  if (asJson) {
    const verdict = {
      match,
      scheme: 'jwt',
      matchesIf: null,
      algorithm,
      reason: reason ?? messages[0],
      note,
      faults,
    };
    await print(`${toJson(verdict)}\n`);
    return match;
  }
  const fitting =
    match && compared.length > 0 ? `, and the token has the expected ${compared.join(' and ')}` : '';
  const signed = `This key made the ${algorithm} signature${fitting}. The token's times were not checked.${note ? ` ${note}` : ''}`;
  const lines = [match ? 'Match' : 'No match', ...(valid ? [...messages, signed] : [reason, ...messages])];
  await print(lines.map((line) => (line ? `${inert(line)}\n` : '')).join(''));
  return match;
}

/** A bare token is checked exactly as given. Other text, such as a Bearer header, must hold just one. */
function tokenWithin(text: string): string {
  if (/^[\w-]+=*\.[\w-]*=*\.[\w=+/.-]*$/.test(text)) return text;
  const [first, second] = findCredentials(text, '').map(({ credential }) => credential);
  if (second) throw new InputError('This text holds several credentials: give one token.');
  if (first && isPasswordHash(first))
    throw new InputError('This is a password hash: verify it without --key.');
  if (first) refuseOtherTokens(first);
  const signed = first && signedTokenOf(first);
  if (!signed) throw new InputError('This is not a signed JWT, so --key has no signature to check.');
  return signed.token;
}

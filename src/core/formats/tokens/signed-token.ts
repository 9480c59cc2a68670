import type { Credential } from '../../model/credential';
import { compactTokenAt, type CompactToken } from './compact';
import { JWT } from './kinds';
import { payloadOf } from './payload';

/** What `verifySignature` takes. Of an SD-JWT it is the part that the issuer signed. */
export function signedTokenOf({ kind, text }: Credential): { token: string; algorithm: string } | undefined {
  const token = kind.verifiedBy === 'signature' ? compactTokenAt(text, 0) : undefined;
  return token && { token: token.text, algorithm: token.algorithm };
}

/** A JWT whose own payload is a JSON object. */
export function editableTokenOf({ kind, text }: Credential): CompactToken | undefined {
  const token = kind === JWT ? compactTokenAt(text, 0) : undefined;
  return token && payloadOf(token).kind === 'claims' ? token : undefined;
}

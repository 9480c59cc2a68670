// JWTs and their relatives.
export type { CompactToken } from '../formats/tokens/compact';
export {
  decryptionKeyTest,
  decryptToken,
  readEncryptedToken,
  type Decryption,
  type EncryptedToken,
} from '../formats/tokens/decrypt';
export {
  DEFAULT_LIFETIME_MS,
  draftOf,
  editableTokenOf,
  JsonError,
  newDraft,
  readDraft,
  readJsonObject,
  timesIn,
  withLifetime,
  type DraftTime,
} from '../formats/tokens/draft';
export { claimFaults, quoted, type ExpectedClaims } from '../formats/tokens/expected-claims';
export { chunkedCookieFindings, decryptedCredential } from '../formats/tokens/jwe';
export { jwkFindings } from '../formats/tokens/jwk';
export { tokenKeyTest } from '../formats/tokens/key-test';
export { JWE } from '../formats/tokens/kinds';
export { cookieNameBefore, derivationsFor } from '../formats/tokens/session-cookies';
export { signToken } from '../formats/tokens/sign';
export {
  keysThatVerify,
  obstacleOf,
  readSignedToken,
  refuseOtherTokens,
  signedTokenOf,
  verifySignature,
} from '../formats/tokens/verify';
export { withTokensJoined, wrappedTokensIn } from '../formats/tokens/wrapped-lines';

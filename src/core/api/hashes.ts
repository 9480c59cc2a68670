// Password hashes. The algorithms are not here: they run in the worker.
export { strengthOfRecipe } from '../formats/hashes/assessment/strength';
export { creatableSchemes, schemesMatching, type SchemeEntry } from '../formats/hashes/catalogue';
export { checkHardLimits, estimateCost } from '../formats/hashes/cost';
export { RECORD_REACH } from '../formats/hashes/detection/records';
export { refuseExpanded } from '../formats/hashes/expanded';
export type { HashRecord, StoredHash } from '../formats/hashes/format';
export {
  hashConfigsIn,
  lacksConfig,
  readHashConfig,
  WHERE_CONFIG_IS,
  withHashConfig,
  type HashConfig,
} from '../formats/hashes/hash-config';
export type { CalibrationRequest } from '../formats/hashes/jobs/calibrate';
export { UNSEEN_INPUT } from '../formats/hashes/jobs/slips';
export type { PasswordVerdict } from '../formats/hashes/jobs/verify-password';
export { isPasswordHash, PASSWORD_HASH } from '../formats/hashes/kind';
export { caveatAsGiven, caveatInFile } from '../formats/hashes/match-caveat';
export {
  lacksUser,
  parseHash,
  readingsOf,
  readVerifiable,
  storedOf,
  withUser,
} from '../formats/hashes/parse';
export { givenAsHtpasswd, isPasswordFile } from '../formats/hashes/password-files';
export { passwordConcern, planHash, PREHASHED_SCHEME, savedParameters } from '../formats/hashes/plan';
export { BCRYPT_KEY_BYTES, isPlainBcrypt, type Recipe } from '../formats/hashes/recipe';
export { refusalsOf } from '../formats/hashes/refusals';
export {
  choiceOf,
  rehashChoices,
  sameSchemeChoice,
  type RehashChoice,
} from '../formats/hashes/rehash/choices';
export {
  canHashAgain,
  remainsOf,
  remnantAt,
  remnantCard,
  type Remnant,
} from '../formats/hashes/rehash/damaged';
export { costChange, type OldHash } from '../formats/hashes/rehash/parameters';
export { renewedRecord, siblingPlaces } from '../formats/hashes/rehash/record';

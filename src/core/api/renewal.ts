// Planning a renewal.
export { mendsIn, type Mend, type MendFinder } from '../project/renewal/advice';
export { aftermathOf, type AftermathRequest } from '../project/renewal/aftermath';
export { dateHindrancesIn } from '../project/renewal/date-hindrances';
export { NEEDS_DATES_FLAG } from '../project/renewal/date-moves';
export { Inventory, isRewritable, type InventoryItem } from '../project/renewal/inventory';
export type { JournalStore } from '../project/renewal/journal';
export type { Authority } from '../project/renewal/lost-keys';
export { isOld } from '../project/renewal/meant';
export { noteInJournal, planRenewal, planReplacement } from '../project/renewal/plan';
export {
  isComplete,
  isRenewed,
  leave,
  type Renewal,
  type RenewalPlan,
  type RenewalRequest,
} from '../project/renewal/renewal';
export type { Rewrite } from '../project/renewal/rewrite';
export { select } from '../project/renewal/selection';
export { whyNoKey, type KeyRequest, type Signer, type SignerSearch } from '../project/renewal/signers';
export { Survey, type SkippedFile, type SurveySource } from '../project/renewal/survey';
export type { LinePlace, Occurrence, SurveyedFile } from '../project/renewal/surveyed-file';
export { CHANGED, HELD_BACK, READ_ONLY, type Swap, type SwapOptions } from '../project/renewal/swap';
export {
  byFile,
  copiesInFiles,
  echoPlaces,
  lacksStorePassword,
  lockedStoresOf,
  nameOf,
  newKeyNotes,
  newKeyTerms,
  type PlanNote,
  type RenewalReport,
} from '../project/renewal/wording';

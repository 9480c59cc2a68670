// Keystores. Their readers and writers are not here: they run in the worker.
export {
  FORMAT_NAMES,
  type StoreContents,
  type StoreEntry,
  type StoreRequest,
} from '../formats/stores/contents';
export type { ListedEntry, StoreListing } from '../formats/stores/entry';
export { isKeystore, isUnlockable, type Keystore } from '../formats/stores/keystore';
export { startsLikeSignedObject, storeFormatOf } from '../formats/stores/starts';

// Finding credentials in one text, and their problems and cards.
export { problemsOf } from '../engine/assess';
export { describe } from '../engine/describe';
export { isKnownBinary } from '../engine/find/binary';
export { PagedScan } from '../engine/find/edited-text';
export { IGNORE_MARKER } from '../engine/find/silence';
export { isLfsPointer } from '../engine/find/unreadable-files';
export { findCredentials, scanForCards } from '../engine/find/whole-text';
export { hintsFor, type Hint } from '../engine/hints';
export {
  ignoreCommentsIn,
  MAX_COMMENTED_LENGTH,
  type IgnoreComments,
  type Insertion,
} from '../engine/ignore-comment';

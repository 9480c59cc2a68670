// Work on many files.
export { memoized } from '../memoize';
export {
  acceptanceKey,
  ACCEPTED_FILE,
  formatAccepted,
  notYetAccepted,
  type Acceptance,
} from '../project/accepted-list';
export { chainInFile, linksOf, type CertificateFile, type ChainInFile } from '../project/chain-in-file';
export { mendedChain } from '../project/chain-mend';
export { ownerOf, searchForChain } from '../project/chain-search';
export { fingerprintOf, groupCopies, identityOf, type Copies } from '../project/copies';
export { envLoaderOf, mayHaveEnvLoader, mayNameEnvLoader } from '../project/env-loader';
export { excludeMatcher, globOfPath } from '../project/exclude';
export { exemptionsAt, type Exemptions } from '../project/exemptions';
export {
  folderOfPath,
  foldersOf,
  isAbsolutePath,
  NO_FILES,
  pathFrom,
  pathIn,
  type FileTree,
  type TreeEntry,
} from '../project/file-tree';
export { findKeys, whereFound, type KeySearch, type ShutKey, type Sought } from '../project/find-keys';
export { repositoryAt } from '../project/git/repository';
export { forgetGit, isGitIgnored } from '../project/git/state';
export {
  CHECKED_CODES,
  failsCheck,
  hasAny,
  isDue,
  isFailing,
  judge,
  standingOf,
  type JudgedFinding,
  type Standing,
} from '../project/judge';
export { JudgedPages, onTheMinute } from '../project/judged-pages';
export { ignoredKeyFiles, isAnyShared, whyWithheld, type KeyFileFilter } from '../project/key-consent';
export { keyFilesOf, type KeepGoing, type KeyFile } from '../project/key-files';
export { jwksOf, openedKeyInput, type LockedKeyFile } from '../project/locked-keys';
export { openStore, openStores, withContents, type StoreAccess } from '../project/open-stores';
export { nearestOwnList, otherCheckoutAround, type IsNamed } from '../project/own-lists';
export { nearMissesIn } from '../project/party-settings';
export type { PrescannedFile, PrescanRequest } from '../project/prescan';
export { Project, type ProjectHost, type ProjectPath } from '../project/project';
export { isUnknownBinary, unopenedPages, type FilePage, type FileScan } from '../project/scan-file';
export { SETTINGS_FILE, settingsTree, type SettingValues } from '../project/settings-file';
export {
  givenPasswords,
  PASSWORDS_VARIABLE,
  surroundingsOf,
  type Surroundings,
} from '../project/store-passwords';
export { takingTurns } from '../project/turns';
export { Unlocker } from '../project/unlocker';
export { DRAFT_NAME, type Walked } from '../project/walk';

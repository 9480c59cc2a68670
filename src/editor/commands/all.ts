// Loaded with the first command, so that activation parses none of them.
export { unlock } from '../stores/unlock';
export { FollowedScan } from '../workspace/followed-scan';
export { accept } from './accept';
export { calibrate } from './calibrate';
export { excludeFile, excludeFolder } from './exclude-file';
export { escapeDollars, ignoreWithComment } from './fix-edits';
export { hashSelection, hashSelectionWith } from './hash';
export { openDecoded } from './open-decoded';
export { openSample } from './open-sample';
export { rehash } from './rehash';
export { verify } from './verify';
export { viewAsOf } from './view-as-of';

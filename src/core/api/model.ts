// The types that all formats share, and the settings.
export type { Action, Block, Card } from '../model/card';
export { countdown, countdownInMinutes, nextCountdownChange, nextMinutesChange } from '../model/countdown';
export type { Credential, EnvLoader, Facts, Origin } from '../model/credential';
export { hasUnopened, unjudged, type Finding, type Scan, type Unread } from '../model/finding';
export {
  DEFAULT_SEVERITIES,
  PROBLEM_CODES,
  type Problem,
  type ProblemCode,
  type Severity,
} from '../model/problem';
export {
  DEFAULT_SCHEME,
  forOpenFile,
  readSettings,
  SETTING_KEYS,
  type HashParameters,
  type HashPolicy,
  type Settings,
  type Viewpoint,
} from '../model/settings';
export { endOf, nextStatusChange, statusAt } from '../model/window';

import { DAY, DURATION_HELP, parseDuration } from '../time/duration';
import { PROBLEM_CODES, SEVERITIES, type ProblemCode, type Severity } from './problem';
import type { Tolerances } from './window';

/** Options of a new hash by name. Numbers may come as text, as they do from the command line. */
export type HashParameters = Record<string, string | number>;

/** What the user has set under `credlens.hash`. */
export interface HashPolicy {
  /** Undefined while the user has not set it. */
  scheme: string | undefined;
  parameters: Record<string, HashParameters>;
}

export const DEFAULT_SCHEME = 'bcrypt';

export interface Settings extends Tolerances {
  hash: HashPolicy;
  /** The user chose `warnWithinMs`, so it holds exactly, in open files too. */
  isWarnWithinSet: boolean;
  severities: Partial<Record<ProblemCode, Severity | 'off'>>;
  inlayHints: boolean;
  exclude: string[];
}

export const DEFAULT_SETTINGS: Settings = {
  hash: { scheme: undefined, parameters: {} },
  skewMs: 0,
  warnWithinMs: 30 * DAY,
  isWarnWithinSet: false,
  severities: {},
  inlayHints: true,
  exclude: [],
};

const openFileSettings = new WeakMap<Settings, Settings>();

/**
 * In an open file, a token that was just issued is no problem. A scan keeps the fixed window, since nobody
 * renews a fixture. The same settings give the same object.
 */
export function forOpenFile(settings: Settings): Settings {
  const open = openFileSettings.get(settings) ?? { ...settings, lastThirdOnly: !settings.isWarnWithinSet };
  openFileSettings.set(settings, open);
  return open;
}

export const SETTING_KEYS = [
  'expiry.warnWithin',
  'hash.scheme',
  'hash.parameters',
  'expiry.skew',
  'problems',
  'inlayHints',
  'exclude',
] as const;

export interface SettingsReading {
  settings: Settings;
  /** One line for each bad value, which the default has replaced. */
  complaints: string[];
}

/** `get` takes a key without `credlens.`, and gives undefined unless the user has set it. */
export function readSettings(get: (key: string) => unknown): SettingsReading {
  const complaints: string[] = [];

  function read<T>(
    key: (typeof SETTING_KEYS)[number],
    expected: string,
    parse: (value: unknown) => T | undefined,
    detail?: (value: unknown) => string,
  ): T | undefined {
    const value = get(key);
    if (value === undefined) return undefined;
    const parsed = parse(value);
    if (parsed === undefined) complaints.push(`credlens.${key} must be ${expected}.${detail?.(value) ?? ''}`);
    return parsed;
  }

  const levels = [...SEVERITIES, 'off'].join(', ');
  const warnWithinMs = read('expiry.warnWithin', DURATION_HELP, asDuration);
  const settings: Settings = {
    hash: {
      scheme: read('hash.scheme', 'a scheme id, such as bcrypt', asString),
      parameters:
        read('hash.parameters', 'an object by scheme, such as {"bcrypt": {"cost": 13}}', asParameters) ?? {},
    },
    skewMs: read('expiry.skew', DURATION_HELP, asDuration) ?? DEFAULT_SETTINGS.skewMs,
    warnWithinMs: warnWithinMs ?? DEFAULT_SETTINGS.warnWithinMs,
    isWarnWithinSet: warnWithinMs !== undefined,
    severities:
      read(
        'problems',
        `a map from a code (${PROBLEM_CODES.join(', ')}) to ${levels}`,
        asSeverities,
        wrongRule,
      ) ?? {},
    inlayHints: read('inlayHints', 'true or false', asBoolean) ?? DEFAULT_SETTINGS.inlayHints,
    exclude: read('exclude', 'a list of globs', asStrings) ?? [],
  };
  return { settings, complaints };
}

function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

function asBoolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : undefined;
}

function asDuration(value: unknown): number | undefined {
  return typeof value === 'string' ? parseDuration(value) : undefined;
}

function asStrings(value: unknown): string[] | undefined {
  return Array.isArray(value) && value.every((item) => typeof item === 'string') ? [...value] : undefined;
}

function isObjectOf(value: unknown, accepts: (item: unknown, key: string) => boolean): boolean {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject && Object.entries(value).every(([key, item]) => accepts(item, key));
}

function asParameters(value: unknown): HashPolicy['parameters'] | undefined {
  const isScalar = (item: unknown): boolean => typeof item === 'string' || typeof item === 'number';
  if (!isObjectOf(value, (parameters) => isObjectOf(parameters, isScalar))) return undefined;
  // VS Code hands out proxies, which cannot be posted to a worker.
  return JSON.parse(JSON.stringify(value)) as Record<string, HashParameters>;
}

function isRule(level: unknown, code: string): boolean {
  return (
    PROBLEM_CODES.some((known) => known === code) && [...SEVERITIES, 'off'].some((known) => known === level)
  );
}

function asSeverities(value: unknown): Settings['severities'] | undefined {
  return isObjectOf(value, isRule) ? { ...(value as Settings['severities']) } : undefined;
}

/** Only a plain word is repeated, since a notification would render a link. */
function wrongRule(value: unknown): string {
  const entries = isObjectOf(value, () => true) ? Object.entries(value as object) : [];
  const [code = ''] = entries.find(([key, level]) => !isRule(level, key)) ?? [];
  return /^[\w -]{1,40}$/.test(code) ? ` Correct the entry "${code}".` : '';
}

/** When, where and with which settings a credential is looked at. */
export interface Viewpoint {
  now: number;
  settings: Settings;
  /** An IANA name. The default is the machine's zone. */
  timeZone?: string;
}

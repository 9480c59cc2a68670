import { planHash } from '../core/api/hashes';
import { InputError, refusalOf } from '../core/api/limits';
import { readSettings, SETTING_KEYS, type HashPolicy } from '../core/api/model';
import type { SettingValues } from '../core/api/project';
import { warn } from './io/output';
import { didYouMean } from './suggest';

/** What a command takes of the settings files. */
export interface SettingsUse {
  /** A bad value stops no command that does not use it, or whose flag replaces it. */
  reads(key: string): boolean;
  /** What the flags set. `exclude` is from the working directory. */
  flags?: SettingValues & { exclude?: string[] };
  /** The command checks `hash.*` itself, together with its flags. */
  plansHash?: boolean;
}

/** The values of one file that a command uses. It throws for a bad one. */
export function vetSettings(values: SettingValues, name: string, use: SettingsUse): SettingValues {
  const keys = Object.keys(values);
  const isKnown = (key: string): boolean => SETTING_KEYS.some((known) => known === key);
  const used = keys.filter((key) => isKnown(key) && use.reads(key) && use.flags?.[key] === undefined);
  const { settings, complaints } = readSettings((key) => (used.includes(key) ? values[key] : undefined));
  if (complaints.length > 0) throw new InputError(`${name}: ${complaints.join(' ')}`);

  // Not an error: a newer extension may know the key.
  const stray = keys.find((key) => !isKnown(key));
  if (stray !== undefined) {
    const known = SETTING_KEYS.map((key) => `credlens.${key}`);
    const fault = `credlens.${stray} is not a setting.${didYouMean(`credlens.${stray}`, known)}`;
    warn(`${name}: ${fault} The settings are ${known.join(', ')}.`);
  }
  if (!use.plansHash) checkPolicy(settings.hash, name);
  return Object.fromEntries(used.map((key) => [key, values[key]]));
}

/** Hashes are compared with the policy, so a mistyped one would give wrong results without a word. */
function checkPolicy({ scheme, parameters }: HashPolicy, name: string): void {
  if (scheme !== undefined) check(`${name}: credlens.hash.scheme`, () => planHash(scheme, {}));
  for (const [id, values] of Object.entries(parameters))
    check(`${name}: credlens.hash.parameters`, () => planHash(id, values));
}

function check(setting: string, plan: () => void): void {
  try {
    plan();
  } catch (error) {
    throw new InputError(`${setting}: ${refusalOf(error)}`);
  }
}

import * as vscode from 'vscode';
import { planHash, savedParameters, type SchemeEntry } from '../../core/api/hashes';
import { InputError, refusalOf } from '../../core/api/limits';
import { DEFAULT_SCHEME, type HashParameters, type HashPolicy } from '../../core/api/model';
import { askText } from '../ui/ask';
import { plain } from '../ui/notify';
import { pickScheme } from './pick-scheme';

export interface SchemeChoice {
  scheme: string;
  parameters: HashParameters;
}

/** Throws if the settings do not fit the scheme, before anything is asked. */
export function configuredChoice(policy: HashPolicy): SchemeChoice {
  const scheme = policy.scheme ?? DEFAULT_SCHEME;
  const parameters = savedParameters(policy, scheme);
  withSettingsNamed(() => planHash(scheme, parameters));
  return { scheme, parameters };
}

/** For work that can fail only by a wrong setting. */
export function withSettingsNamed<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new InputError(`Check the credlens.hash settings. ${refusalOf(error)}`);
  }
}

export async function askSchemeChoice(policy: HashPolicy): Promise<SchemeChoice> {
  const entry = await pickScheme();
  return { scheme: entry.id, parameters: await askParameters(entry, savedParameters(policy, entry.id)) };
}

/** One box for all options, filled with the cost, so that Enter is the usual answer. */
async function askParameters({ id, options }: SchemeEntry, saved: HashParameters): Promise<HashParameters> {
  if (options.length === 0) return saved;
  const work = options.filter((option) => option.work && option.default !== undefined);
  const first = [...work, ...options.filter(({ required }) => required)];
  const shown = {
    ...Object.fromEntries(first.map((option) => [option.name, option.default ?? ''])),
    ...saved,
  };
  const value = written(shown);
  const parse = (text: string): HashParameters =>
    Object.fromEntries(
      (text.match(/(?:"[^"]*"|[^\s,])+/g) ?? []).map((quoted): [string, string] => {
        const word = quoted.replaceAll('"', '');
        const equals = word.indexOf('=');
        return equals < 0 ? [work[0]?.name ?? word, word] : [word.slice(0, equals), word.slice(equals + 1)];
      }),
    );

  // The only cost, or the first value that is still to be typed.
  const lone = /(?<=^\w+=)\d+$|(?<==)(?= |$)/.exec(value);
  const answer = await askText({
    title: `Hash Selection With ${id} (2/2)`,
    value,
    valueSelection: lone ? [lone.index, lone.index + lone[0].length] : undefined,
    placeHolder: 'name=value, or nothing for the defaults',
    prompt: `Options: ${options.map(({ name, meaning, work }) => (work ? `${name} (${meaning})` : name)).join(', ')}.`,
    validateInput(text) {
      const fault = faultOf({ scheme: id, parameters: parse(text) });
      return fault && { message: plain(fault), severity: vscode.InputBoxValidationSeverity.Error };
    },
  });
  return parse(answer);
}

export function written(parameters: HashParameters): string {
  return Object.entries(parameters)
    .map(([name, value]) => (/[\s,]/.test(String(value)) ? `${name}="${value}"` : `${name}=${value}`))
    .join(' ');
}

function faultOf({ scheme, parameters }: SchemeChoice): string | undefined {
  try {
    planHash(scheme, parameters);
    return undefined;
  } catch (error) {
    return refusalOf(error);
  }
}

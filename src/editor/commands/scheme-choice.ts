import * as vscode from 'vscode';
import { creatableSchemes, type SchemeEntry } from '../../core/formats/hashes/catalogue';
import { planHash } from '../../core/formats/hashes/plan';
import { DEFAULT_SCHEME, type HashParameters, type HashPolicy } from '../../core/model/settings';
import { InputError } from '../../core/input-error';
import { askChoice, askText } from '../ui/ask';
import { plain } from '../ui/notify';

export interface SchemeChoice {
  scheme: string;
  parameters: HashParameters;
}

const HEADINGS: Record<SchemeEntry['standing'], string> = {
  recommended: 'Recommended',
  acceptable: 'For a particular framework',
  broken: 'Broken: for old systems only',
};

function savedParameters({ parameters }: HashPolicy, scheme: string): HashParameters {
  return (Object.hasOwn(parameters, scheme) ? parameters[scheme] : undefined) ?? {};
}

/** Throws if the settings do not fit the scheme, before anything is asked. */
export function configuredChoice(policy: HashPolicy, scheme = policy.scheme ?? DEFAULT_SCHEME): SchemeChoice {
  const choice = { scheme, parameters: savedParameters(policy, scheme) };
  const fault = faultOf(choice);
  if (fault) throw new InputError(`Check the credlens.hash settings. ${fault}`);
  return choice;
}

export async function askSchemeChoice(policy: HashPolicy): Promise<SchemeChoice> {
  const entries = creatableSchemes();
  const entry = await askChoice(
    'Hash Selection With… (1/2)',
    'Pick a scheme, or filter by the name of your framework',
    entries.flatMap((each, index) => [
      ...(each.standing === entries[index - 1]?.standing ? [] : [HEADINGS[each.standing]]),
      {
        label: each.id,
        description: `${each.standing === 'broken' ? '⚠ broken · ' : ''}${each.usedBy}`,
        value: each,
      },
    ]),
  );
  return { scheme: entry.id, parameters: await askParameters(entry, savedParameters(policy, entry.id)) };
}

/** One box for all options, filled with the cost, so that Enter is the usual answer. */
async function askParameters({ id, options }: SchemeEntry, saved: HashParameters): Promise<HashParameters> {
  if (options.length === 0) return saved;
  const work = options.filter((option) => option.work && option.default !== undefined);
  const shown = { ...Object.fromEntries(work.map((option) => [option.name, option.default])), ...saved };
  const value = written(shown as HashParameters);
  const parse = (text: string): HashParameters =>
    Object.fromEntries(
      (text.match(/[^\s,]+/g) ?? []).map((word): [string, string] => {
        const equals = word.indexOf('=');
        return equals < 0 ? [work[0]?.name ?? word, word] : [word.slice(0, equals), word.slice(equals + 1)];
      }),
    );

  const answer = await askText({
    title: `Hash Selection With ${id} (2/2)`,
    value,
    valueSelection: /^\w+=\d+$/.test(value) ? [value.indexOf('=') + 1, value.length] : undefined,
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
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

function faultOf({ scheme, parameters }: SchemeChoice): string | undefined {
  try {
    planHash(scheme, parameters);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

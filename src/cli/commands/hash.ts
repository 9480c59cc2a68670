import {
  creatableSchemes,
  passwordConcern,
  planHash,
  PREHASHED_SCHEME,
  savedParameters,
} from '../../core/api/hashes';
import { InputError } from '../../core/api/limits';
import { DEFAULT_SCHEME, type HashParameters } from '../../core/api/model';
import { runJob } from '../../worker/client';
import type { Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { readPasswordFor, spawnWorker } from '../hashing';
import { columns, print, warn } from '../io/output';
import { Projects } from '../scan/projects';

const SIZE_NAMES = ['N', 'ln'];

export async function run(args: Arguments): Promise<ExitCode> {
  if (args.positionals.length > 0) {
    throw new InputError('hash takes no argument: the password comes from a prompt or standard input.');
  }
  const { scheme, parameters } = await choiceOf(args);
  const plan = planHash(scheme, parameters);
  const password = await readPasswordFor(plan.recipe, args);

  const concern = passwordConcern(plan, password);
  if (concern && plan.lengthCheck === 'refuse') {
    throw new InputError(
      `${concern} Use --scheme ${PREHASHED_SCHEME}, or --param lengthCheck=warn or ignore to go on.`,
    );
  }
  if (concern && plan.lengthCheck === 'warn') warn(concern);
  // Usually a variable that was not set.
  if (password.length === 0) warn('The password is empty.');

  await print(`${await runJob(spawnWorker, 'createHash', { scheme, parameters, password })}\n`);
  return EXIT.ok;
}

export function moreHelp(): string {
  const rows = creatableSchemes().map(({ id, rating, options }) => [
    id,
    rating,
    options.map(({ name }) => name).join(' '),
  ]);
  return `Schemes and their options:\n${columns(rows)}`;
}

async function choiceOf(args: Arguments): Promise<{ scheme: string; parameters: HashParameters }> {
  const reads = (key: string): boolean =>
    key === 'hash.parameters' || (key === 'hash.scheme' && !args.has('scheme'));
  const { hash } = (await Projects.open({ reads, plansHash: true })).settings;
  const scheme = args.all('scheme').at(-1) ?? hash.scheme ?? DEFAULT_SCHEME;
  const given = Object.fromEntries(args.all('param').map(nameAndValue));
  const saved = Object.entries(savedParameters(hash, scheme));
  // `ln` is another way to write `N`, so a flag for either replaces both.
  const isReplaced = (name: string): boolean =>
    SIZE_NAMES.includes(name) && SIZE_NAMES.some((size) => size in given);
  return {
    scheme,
    parameters: { ...Object.fromEntries(saved.filter(([name]) => !isReplaced(name))), ...given },
  };
}

function nameAndValue(parameter: string): [string, string] {
  const equals = parameter.indexOf('=');
  if (equals < 1) throw new InputError('--param must be NAME=VALUE, such as cost=12.');
  return [parameter.slice(0, equals), parameter.slice(equals + 1)];
}

import { parseArgs } from 'node:util';
import { InputError } from '../core/api/limits';
import { MOMENT_HELP, parseMoment } from '../core/api/time';
import { didYouMean } from './suggest';

/** What parsing needs to know of a command. */
export interface Syntax {
  name: string;
  flags: Flag[];
}

export interface Flag {
  name: string;
  /** Its placeholder, if it takes one. */
  value?: string;
  meaning: string;
}

export interface Arguments {
  positionals: string[];
  has(flag: string): boolean;
  /** Every value of a repeated flag. */
  all(flag: string): string[];
  /** The flag's last value, read by `parse`. A value that it refuses is an error which says what is expected. */
  value<T>(flag: string, expected: string, parse: (text: string) => T | undefined): T | undefined;
  /** The flag's last value; the first choice is the default. */
  choice<T extends string>(flag: string, choices: readonly [T, ...T[]]): T;
}

/** parseArgs runs without `strict`, because its own errors quote the argument, which may be a password. */
export function parseArguments(command: Syntax, args: string[]): Arguments {
  const options = Object.fromEntries(
    command.flags.map(({ name, value }) => [name, { type: value ? 'string' : 'boolean' } as const]),
  );
  const { tokens } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });
  const positionals: string[] = [];
  const values = new Map<string, string[]>();

  for (const token of tokens) {
    if (token.kind === 'positional') positionals.push(token.value);
    if (token.kind !== 'option') continue;
    if (token.rawName.startsWith('---')) {
      // PEM text, not a flag.
      positionals.push(args[token.index] ?? '');
      continue;
    }
    const name = token.rawName === '-h' ? 'help' : token.name;
    const flag = command.flags.find((candidate) => candidate.name === name);
    if (!flag) throw unknownFlag(command, token.rawName);
    if (!flag.value && token.value !== undefined) throw new InputError(`--${name} takes no value.`);
    if (flag.value && (token.value === undefined || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new InputError(`--${name} needs a value: --${name} ${flag.value}.`);
    }
    values.set(name, [...(values.get(name) ?? []), token.value ?? '']);
  }
  return argumentsOf(positionals, values);
}

function argumentsOf(positionals: string[], values: Map<string, string[]>): Arguments {
  const value: Arguments['value'] = (flag, expected, parse) => {
    const text = values.get(flag)?.at(-1);
    if (text === undefined) return undefined;
    const parsed = parse(text);
    if (parsed === undefined) throw new InputError(`--${flag} must be ${expected}.`);
    return parsed;
  };
  return {
    positionals,
    has: (flag) => values.has(flag),
    all: (flag) => values.get(flag) ?? [],
    value,
    choice: (flag, choices) =>
      value(flag, `one of ${choices.join(', ')}`, (text) => choices.find((choice) => choice === text)) ??
      choices[0],
  };
}

function unknownFlag(command: Syntax, typed: string): InputError {
  const flags = command.flags.map(({ name }) => `--${name}`);
  const suggestion = typed.startsWith('--') ? didYouMean(typed, flags) : '';
  // Only a near miss is repeated: anything else may be a password that begins with a dash.
  const fault = suggestion ? `Unknown flag ${typed}.${suggestion}` : 'Unknown flag.';
  return new InputError(`${fault} The flags of ${command.name} are ${flags.join(', ')}.`);
}

/** The moment that `--at` names, or now. */
export function momentOf(args: Arguments): number {
  return timeOf(args, 'at') ?? Date.now();
}

export function timeOf(args: Arguments, flag: string): number | undefined {
  return args.value(flag, MOMENT_HELP, (text) => parseMoment(text, Date.now()));
}

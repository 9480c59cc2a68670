import { InputError } from '../core/api/limits';
import { parseArguments } from './arguments';
import { COMMANDS, type Command } from './commands';
import { EXIT, type ExitCode } from './exit-code';
import { commandHelp, generalHelp } from './help';
import { print, warn } from './io/output';
import { errorCode } from '../disk/system-error';
import { didYouMean } from './suggest';
import { VERSION } from './version';

/** Whatever goes wrong ends as one line on standard error. */
export async function run(args: string[]): Promise<ExitCode> {
  try {
    return await dispatch(args);
  } catch (error) {
    // The message of an error that is not ours could quote the input.
    const kind = errorCode(error) ?? (error instanceof Error ? error.name : 'unknown');
    warn(error instanceof InputError ? error.message : `An unexpected error stopped the command (${kind}).`);
    return EXIT.error;
  }
}

async function dispatch([name, ...rest]: string[]): Promise<ExitCode> {
  if (name === '--version' || name === '-v' || name === '-V') return show(VERSION);
  if (name === '--help' || name === '-h' || name === 'help') {
    return show(rest[0] === undefined ? generalHelp() : await commandHelp(commandNamed(rest[0])));
  }
  const command = commandNamed(name);
  const args = parseArguments(command, rest);
  if (args.has('help')) return show(await commandHelp(command));
  const { run } = await command.load();
  return run(args);
}

function commandNamed(name: string | undefined): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const names = COMMANDS.map((candidate) => candidate.name);
  // The word is not repeated: it may be a credential, pasted without a command.
  const fault =
    name === undefined || name.startsWith('-')
      ? 'Begin with a command.'
      : `Unknown command.${didYouMean(name, names)}`;
  throw new InputError(`${fault} The commands are ${names.join(', ')}; or use --help or --version.`);
}

async function show(text: string): Promise<ExitCode> {
  await print(`${text}\n`);
  return EXIT.ok;
}

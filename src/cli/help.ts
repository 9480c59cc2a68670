import { COMMANDS, type Command } from './commands';
import { columns } from './io/output';

const EXIT_CODES = `Exit codes:\n${columns([
  ['0', 'clean, or a match'],
  ['1', 'a failing problem, or no match'],
  ['2', 'bad usage, an unreadable or over-limit named file, a malformed hash, a limit'],
])}`;

export function generalHelp(): string {
  return [
    'credlens explains password hashes, tokens, signed URLs and certificates. It works offline.',
    'Usage: credlens COMMAND [FLAGS]\n       credlens COMMAND --help\n       credlens --version',
    `Commands:\n${columns(COMMANDS.map(({ name, summary }) => [name, summary]))}`,
    examples(COMMANDS.flatMap((command) => command.examples.slice(0, 1))),
    EXIT_CODES,
  ].join('\n\n');
}

export async function commandHelp(command: Command): Promise<string> {
  const { moreHelp } = await command.load();
  const flags = command.flags.map(({ name, value, meaning }) => [`--${name} ${value ?? ''}`, meaning]);
  return [
    `Usage: ${command.usage.map((form) => `credlens ${command.name} ${form}`).join('\n       ')}`,
    command.description,
    `Flags:\n${columns(flags)}`,
    ...(moreHelp ? [moreHelp()] : []),
    examples(command.examples),
    EXIT_CODES,
  ].join('\n\n');
}

function examples(list: Command['examples']): string {
  return `Examples:\n${columns(list.map(([command, purpose]) => [command, `# ${purpose}`]))}`;
}

import { InputError, MAX_PASSWORD_BYTES } from '../../core/api/limits';
import { printAside } from './output';

const INTERRUPTED = 130;
const KEYS = { interrupt: '\x03', endOfInput: '\x04', eraseLine: '\x15' };
/** One escape sequence, as from an arrow key, or one character. */
// eslint-disable-next-line no-control-regex
const KEYSTROKE = /\x1b(?:\[[0-?]{0,16}[@-~]|O[@-~])?|[^]/gu;

/** Reads one line from the terminal, and shows a `*` for each character. */
export function promptMasked(label: string): Promise<string> {
  return prompt(label, () => '*', 'No password was given.');
}

export function promptShown(label: string): Promise<string> {
  return prompt(label, (key) => key, 'No answer was given.');
}

async function prompt(label: string, echo: (key: string) => string, refusal: string): Promise<string> {
  const input = process.stdin.setRawMode(true).setEncoding('utf8');
  const typed: string[] = [];
  const erase = (count: number): void => printAside('\b \b'.repeat(typed.splice(-count).length));
  printAside(label);
  try {
    for await (const chunk of input.iterator({ destroyOnReturn: false }) as AsyncIterable<string>) {
      for (const [key] of chunk.matchAll(KEYSTROKE)) {
        if (key === '\r' || key === '\n' || (key === KEYS.endOfInput && typed.length > 0))
          return typed.join('');
        if (key === KEYS.interrupt) interrupt();
        else if (key === KEYS.endOfInput) throw new InputError(refusal);
        else if (key === '\x7f' || key === '\b') erase(1);
        else if (key === KEYS.eraseLine) erase(typed.length);
        // An overlong paste is still read to its end, or the rest would reach the shell.
        else if ((key >= ' ' || key === '\t') && typed.length <= MAX_PASSWORD_BYTES) {
          typed.push(key);
          printAside(echo(key));
        }
      }
    }
    throw new InputError(refusal);
  } finally {
    restore();
  }
}

function restore(): void {
  process.stdin.setRawMode(false).pause();
  printAside('\n');
}

/** Raw mode turns Ctrl+C into a character, so the signal that a calling script expects is raised here. */
function interrupt(): never {
  restore();
  if (process.platform !== 'win32') process.kill(process.pid, 'SIGINT');
  process.exit(INTERRUPTED);
}

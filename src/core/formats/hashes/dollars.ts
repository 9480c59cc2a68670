import type { Language } from '../../text/language';
import { quotingIn } from '../../text/quoting';

/** A place in a file where the language gives `$` a meaning. */
export interface DollarTrap {
  /** As a message names it: `Compose`, `the shell`. */
  expandedBy: string;
  /** How a literal `$` is written there. Undefined where that depends on who reads the file. */
  escape: string | undefined;
  /** Whether a hash, written as `source`, loses part of itself. */
  mangles(source: string, hash: string): boolean;
}

const MAX_LINE = 1000;
// A tab, unless it indents an assignment as under `ifdef`; or `target: ;`.
const RECIPE_START =
  /^\t(?!\s{0,80}(?:(?:export|override) )?[\w.-]{1,80}(?:[ \t]{1,80}[:?+]?|[:?+])=)|^[^\t:=][^:=]*:[^=;]*;/;

const countDollars = (text: string): number => text.split('$').length - 1;

function doubling(expandedBy: string): DollarTrap {
  return {
    expandedBy,
    escape: '$$',
    mangles: (source, hash) => countDollars(source) < 2 * countDollars(hash),
  };
}

function backslashing(expandedBy: string, variable: RegExp): DollarTrap {
  return { expandedBy, escape: '\\$', mangles: (source) => variable.test(source) };
}

const SHELL_VARIABLE = /(?<!\\)\$[\w{$]/;
const COMPOSE = doubling('Compose');
const MAKE = doubling('make');
// In a recipe, the shell gets what make leaves.
const MAKE_THEN_SHELL: DollarTrap = {
  expandedBy: 'make or its shell',
  escape: '\\$$',
  mangles: (source, hash) => MAKE.mangles(source, hash) || SHELL_VARIABLE.test(afterMake(source)),
};
const SHELL = backslashing('the shell', SHELL_VARIABLE);
// Backquotes take one backslash away before their command is read.
const BACKQUOTED: DollarTrap = { ...backslashing('the shell', /(?<!\\\\)\$[\w{$]/), escape: '\\\\$' };
const DOCKER = backslashing('Docker', SHELL_VARIABLE);
const PHP = backslashing('PHP', /(?<!\\)\$[A-Za-z_{]/);
const PERL = backslashing('Perl', /(?<!\\)\$./);
const DOTENV: DollarTrap = { ...backslashing('some .env loaders', SHELL_VARIABLE), escape: undefined };

/** Tells the trap, if any, for text that starts at an offset. */
export function dollarTrapsIn(text: string, language: Language): (offset: number) => DollarTrap | undefined {
  let quotingAt: ReturnType<typeof quotingIn> | undefined;

  return (offset) => {
    const quoting = (quotingAt ??= quotingIn(text, language))(offset);
    switch (language) {
      case 'shell':
        if (quoting === 'backquoted') return BACKQUOTED;
        return quoting === 'literal' ? undefined : SHELL;
      case 'dockerfile':
        return quoting === 'literal' ? undefined : DOCKER;
      case 'php':
        return quoting === 'interpolating' ? PHP : undefined;
      case 'perl':
        return quoting === 'interpolating' ? PERL : undefined;
      case 'compose':
        return isInComment(lineBefore(text, offset)) ? undefined : COMPOSE;
      case 'makefile':
        return makeTrap(continuedLineBefore(text, offset));
      case 'dotenv': {
        const line = lineBefore(text, offset);
        return isInComment(line) || /=\s*'/.test(line) ? undefined : DOTENV;
      }
      default:
        return undefined;
    }
  };
}

function makeTrap(line: string): DollarTrap | undefined {
  if (isInComment(line)) return undefined;
  const command = commandIn(line);
  if (command === undefined) return MAKE;
  const quoting = quotingIn(`${command}x`, 'shell')(command.length);
  return quoting === 'literal' ? MAKE : MAKE_THEN_SHELL;
}

/** The shell command that is open at the end of a line of a Makefile: a recipe, or `$(shell …)`. */
function commandIn(line: string): string | undefined {
  const calls: (RegExpExecArray | undefined)[] = [];
  for (const match of line.matchAll(/\$\$|\$\(([a-z-]{2,16})\s|[()]/g)) {
    if (match[0] === ')') calls.pop();
    else if (match[0] !== '$$') calls.push(match[1] ? match : undefined);
  }
  // What another function does with its argument is not known.
  const call = calls.findLast(Boolean);
  if (call) return call[1] === 'shell' ? afterMake(line.slice(call.index + call[0].length)) : undefined;
  const recipe = RECIPE_START.exec(line);
  return recipe ? afterMake(line.slice(recipe[0].length)) : undefined;
}

function afterMake(text: string): string {
  return text.replaceAll('$$', '$');
}

/** With the lines above it that end in a backslash. */
function continuedLineBefore(text: string, offset: number): string {
  const from = Math.max(0, offset - MAX_LINE);
  const lines = text.slice(from, offset).split(/\r\n?|\n/);
  // Unless it begins the text, the first may be a part of a line.
  const top = from > 0 ? 1 : 0;
  let first = lines.length - 1;
  while (first > top && lines[first - 1]?.endsWith('\\')) first--;
  return lines.slice(first).join('\n');
}

function lineBefore(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - MAX_LINE), offset);
  return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
}

function isInComment(line: string): boolean {
  return /(?:^|\s)#/.test(line.replace(/"[^"]*"?|'[^']*'?/g, '""'));
}

import type { EnvLoader, Origin } from '../../model/credential';
import type { Quoting } from '../../text/language';
import { quotingIn } from '../../text/quoting';
import { shellFencesIn } from '../../text/shell-fences';
import { workflowScriptsIn, type ScriptPlace } from '../../text/workflow-scripts';

/** A place in a file where it matters how `$` is written. */
export interface DollarTrap {
  /** As a message names it: `Compose`, `the shell`. */
  reader: string;
  /** How a literal `$` is written there. Undefined where that depends on who reads the file, or nothing is needed. */
  escape: string | undefined;
  /** Whether a hash, written as `source`, loses part of itself. */
  mangles(source: string, hash: string): boolean;
  /** Undoes the escapes that this reader does. */
  read(source: string): string;
}

type TrapFinder = (offset: number) => DollarTrap | undefined;

const MAX_LINE = 1000;
// A tab, unless it indents an assignment as under `ifdef`; or `target: ;`.
const RECIPE_START =
  /^\t(?!\s{0,80}(?:(?:export|override) )?[\w.-]{1,80}(?:[ \t]{1,80}[:?+]?|[:?+])=)|^[^\t:=][^:=]*:[^=;]*;/;

const countDollars = (text: string): number => text.split('$').length - 1;

function doubling(reader: string): DollarTrap {
  return {
    reader,
    escape: '$$',
    mangles: (source, hash) => countDollars(source) < 2 * countDollars(hash),
    read: undoubled,
  };
}

function backslashing(reader: string, variable: RegExp): DollarTrap {
  return { reader, escape: '\\$', mangles: (source) => variable.test(source), read: unescaped };
}

/** The same behind a reader that takes one backslash of two away. */
function behindBackslashes({ reader, escape, ...inner }: DollarTrap): DollarTrap {
  const halved = (source: string): string => source.replace(/\\([\\$])/g, '$1');
  return {
    reader,
    escape: escape?.replaceAll('\\', '\\\\'),
    mangles: (source, hash) => inner.mangles(halved(source), hash),
    read: (source) => inner.read(halved(source)),
  };
}

// After an even number of backslashes, which escape each other.
const SHELL_VARIABLE = /(?<!\\)(?:\\\\){0,8}\$[\w{$]/;
const NAMED_VARIABLE = /(?<!\\)\$[A-Za-z_{]/;
const COMPOSE = doubling('Compose');
const MAKE = doubling('make');
// In a recipe, the shell gets what make leaves.
const MAKE_THEN_SHELL: DollarTrap = {
  reader: 'make or its shell',
  escape: '\\$$',
  mangles: (source, hash) => MAKE.mangles(source, hash) || SHELL_VARIABLE.test(undoubled(source)),
  read: (source) => unescaped(undoubled(source)),
};
const SHELL = backslashing('the shell', SHELL_VARIABLE);
const BACKQUOTED = behindBackslashes(SHELL);
const DOCKER = backslashing('Docker', SHELL_VARIABLE);
const PHP = backslashing('PHP', NAMED_VARIABLE);
const PERL = backslashing('Perl', /(?<!\\)\$./);
const VERBATIM: DollarTrap = { reader: 'its reader', escape: undefined, mangles: () => false, read: String };
const STRING_LITERAL: DollarTrap = { ...VERBATIM, read: unescaped };
const DOTENV: DollarTrap = {
  ...VERBATIM,
  reader: 'some .env loaders',
  mangles: (source) => SHELL_VARIABLE.test(source),
};

const LOADER_VARIABLES: Record<EnvLoader['expands'], RegExp> = {
  words: /(?<!\\)\$[\w{]/,
  names: NAMED_VARIABLE,
  'from-last': /(?<!\\)\$[\w{](?:[^$]|(?<=\\)\$)*$/,
};

/** Files whose strings read `\$` as `$`, with no variables in a hash's way that are followed here. */
const UNDOES_BACKSLASH = /\.(?:[cm]?[jt]sx?|vue|svelte|kts?|groovy|gradle|dart|jl|properties)$|Jenkinsfile$/i;

/** Tells the trap, if any, for text that starts at an offset. */
export function dollarTrapsIn(text: string, { language, path, envLoader }: Origin): TrapFinder {
  const byQuoting = (trapIn: (quoting: Quoting) => DollarTrap | undefined): TrapFinder => {
    const quotingAt = quotingIn(text, language);
    return (offset) => trapIn(quotingAt(offset));
  };
  const byLine = (trapIn: (line: string) => DollarTrap | undefined): TrapFinder => {
    return (offset) => {
      const line = lineBefore(text, offset);
      return isInComment(line) ? undefined : trapIn(line);
    };
  };

  switch (language) {
    case 'shell':
      return byQuoting(shellTrap);
    case 'dockerfile':
      return byQuoting((quoting) => (quoting === 'literal' ? undefined : DOCKER));
    case 'php':
      return byQuoting((quoting) => (quoting === 'interpolating' ? PHP : undefined));
    case 'perl':
      return byQuoting((quoting) => (quoting === 'interpolating' ? PERL : undefined));
    case 'compose':
      return byLine(() => COMPOSE);
    case 'dotenv':
      return byLine((line) => dotenvTrap(line, envLoader));
    case 'passwords':
      return byLine((line) => (/^[^:]+:["']?$/.test(line) ? VERBATIM : undefined));
    case 'makefile':
      return (offset) => makeTrap(continuedLineBefore(text, offset));
    case 'markdown': {
      const quotingAt = shellFencesIn(text);
      return (offset) => shellTrap(quotingAt(offset) ?? 'literal');
    }
    case 'yaml': {
      const placeAt = workflowScriptsIn(text, path);
      return (offset) => stepTrap(placeAt(offset));
    }
    default:
      return () => (UNDOES_BACKSLASH.test(path) ? STRING_LITERAL : undefined);
  }
}

function shellTrap(quoting: Quoting): DollarTrap | undefined {
  if (quoting === 'backquoted') return BACKQUOTED;
  return quoting === 'literal' ? undefined : SHELL;
}

function stepTrap(place: ScriptPlace | undefined): DollarTrap | undefined {
  const trap = place && shellTrap(place.quoting);
  return trap && place.isDoubleQuoted ? behindBackslashes(trap) : trap;
}

function dotenvTrap(line: string, loader: EnvLoader | undefined): DollarTrap {
  const variable = line.replace(/^\s*(?:export\s+)?/, '');
  if (!loader || !variable.startsWith(loader.onlyPrefix ?? '')) return DOTENV;
  if (loader.sparesSingleQuotes && /^[^=]*=\s*'/.test(line)) return VERBATIM;
  return backslashing(loader.name, LOADER_VARIABLES[loader.expands]);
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
  if (call) return call[1] === 'shell' ? undoubled(line.slice(call.index + call[0].length)) : undefined;
  const recipe = RECIPE_START.exec(line);
  return recipe ? undoubled(line.slice(recipe[0].length)) : undefined;
}

function undoubled(text: string): string {
  return text.replaceAll('$$', '$');
}

function unescaped(text: string): string {
  return text.replace(/\\([^\w\s])/g, '$1');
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

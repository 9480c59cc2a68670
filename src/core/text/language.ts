import { isComposeContent } from './compose-content';
import type { TextSource } from './range';

/** The languages whose rules change how a credential is read or written. */
export type Language =
  | 'c'
  | 'compose'
  | 'dockerfile'
  | 'dotenv'
  | 'ldif'
  | 'makefile'
  | 'markdown'
  /** htpasswd and shadow files, whose readers undo nothing. */
  | 'passwords'
  | 'patch'
  | 'perl'
  | 'php'
  | 'python'
  | 'ruby'
  | 'shell'
  | 'yaml'
  | 'other';

// The first row that fits decides, so `Dockerfile.md` is prose and `.env.php` is PHP.
const BY_NAME: [RegExp, Language][] = [
  [/\.(?:mdx?|markdown)$/, 'markdown'],
  [/^\.?htpasswd\.txt$/, 'passwords'],
  [/\.(?:txt|rst|json|[cm]?[jt]sx?|go|java|html?)$/, 'other'],
  [/(?:^|[._-])(?:compose|docker-stack)(?:[._-].*)?\.ya?ml$/, 'compose'],
  [/\.ya?ml$/, 'yaml'],
  [/\.(?:diff|patch)$/, 'patch'],
  [/\.(?:sh|bash|zsh|ksh|bats)$|^\.(?:envrc|(?:bash|zsh)rc|(?:bash_|z)?profile|zshenv)$/, 'shell'],
  [/\.(?:php|phtml)$/, 'php'],
  [/\.(?:pl|pm|t)$/, 'perl'],
  [/\.(?:pyi?|bzl)$/, 'python'],
  [/\.(?:rb|rake)$/, 'ruby'],
  [/\.(?:[ch](?:pp|xx)?|cc|mm?|ino)$/, 'c'],
  [/\.ldif$/, 'ldif'],
  [/^(?:docker|container)file(?:$|[._-])|\.(?:docker|container)file$/, 'dockerfile'],
  [/^(?:gnu)?makefile(?:$|\.)|\.(?:mk|mak)$/, 'makefile'],
  [/^\.env(?:$|[._-])|\.env$/, 'dotenv'],
];

// Not `htpasswd.j2` or `htpasswd.template`, which something else reads first.
const PASSWORD_FILE =
  /^\.?htpasswd(?:[_-][\w-]*|\.(?:users?|admins?|local|dev|prod|staging|test|example|sample))?$|\.htpasswd$|^\.htusers$|^g?shadow-?$|^master\.passwd$/;

const SHEBANG_LENGTH = 100;
const COMPOSE_HEAD_LENGTH = 32 * 1024;

const BY_INTERPRETER: [RegExp, Language][] = [
  [/\b(?:ba|z|k|da|a)?sh\b/, 'shell'],
  [/\bperl/, 'perl'],
  [/\bphp/, 'php'],
  [/\bpython/, 'python'],
  [/\bruby/, 'ruby'],
];

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** By the file's name, or else by a `#!` line. A Compose file is known by its content too. */
export function languageOf(path: string, text: TextSource): Language {
  const name = fileNameOf(path).toLowerCase();
  const named = BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  if (named) return byContent(named, text);
  const interpreter = /^#!.*/.exec(headOf(text, SHEBANG_LENGTH))?.[0];
  if (interpreter) return BY_INTERPRETER.find(([pattern]) => pattern.test(interpreter))?.[1] ?? 'other';
  if (PASSWORD_FILE.test(name)) return 'passwords';
  return byContent('yaml', text) === 'compose' ? 'compose' : 'other';
}

/** Tells Compose from other YAML. */
export function byContent(language: Language, text: TextSource): Language {
  return language === 'yaml' && isComposeContent(headOf(text, COMPOSE_HEAD_LENGTH)) ? 'compose' : language;
}

/** Without a line that is cut. */
function headOf(text: TextSource, length: number): string {
  if (text.length <= length) return text.slice(0, text.length);
  const head = text.slice(0, length);
  return head.slice(0, head.lastIndexOf('\n') + 1) || head;
}

/** `literal` covers single quotes, comments and all else in which `$` means nothing. `backquoted` is the shell's. */
export type Quoting = 'bare' | 'interpolating' | 'literal' | 'backquoted';

/** It holds until the next change. */
export interface QuotingChange {
  start: number;
  quoting: Quoting;
}

/** The languages whose rules change how a credential is read or written. */
export type Language =
  | 'c'
  | 'compose'
  | 'dockerfile'
  | 'dotenv'
  | 'ldif'
  | 'makefile'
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
  [/\.(?:md|txt|rst|json|[cm]?[jt]sx?|go|java|html?)$/, 'other'],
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

/** By the file's name, or else by a `#!` line at the start of `head`. */
export function languageOf(path: string, head: string): Language {
  const name = fileNameOf(path).toLowerCase();
  const interpreter = /^#!.{0,100}/.exec(head)?.[0] ?? '';
  const row =
    BY_NAME.find(([pattern]) => pattern.test(name)) ??
    BY_INTERPRETER.find(([pattern]) => pattern.test(interpreter));
  return row?.[1] ?? 'other';
}

/** `literal` covers single quotes, comments and all else in which `$` means nothing. `backquoted` is the shell's. */
export type Quoting = 'bare' | 'interpolating' | 'literal' | 'backquoted';

/** It holds until the next change. */
export interface QuotingChange {
  start: number;
  quoting: Quoting;
}

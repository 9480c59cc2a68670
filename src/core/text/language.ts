// The one table of languages.
import { memoized } from '../memoize';
import { isComposeContent } from './compose-content';
import * as braces from './lexer/brace-languages';
import * as data from './lexer/data-languages';
import type { Grammar } from './lexer/grammar';
import * as scripts from './lexer/script-languages';
import { lex, type Body, type LexedText } from './lexer/spans';
import type { TextSource } from './range';

interface LanguageRow {
  /** Matches a file's name, in lower case. */
  files?: RegExp;
  /** VS Code's language modes. */
  modes?: string;
  /** Matches a `#!` line. */
  interpreter?: RegExp;
  grammar?: () => Grammar;
  /** Something in it may read a `$` as the start of a variable: always, or in a text that matches. */
  expands?: true | RegExp;
}

// The first row that fits decides, so `Dockerfile.md` is prose and `.env.php` is PHP, but `.env.conf` is no server's.
const LANGUAGES = {
  markdown: { files: /\.(?:mdx?|markdown)$/, modes: 'markdown', grammar: data.markdown, expands: true },
  /** htpasswd and shadow files, whose readers undo nothing. Not `htpasswd.j2`, which something else reads first. */
  passwords: {
    files:
      /^\.?htpasswd(?:[_-][\w-]*|\.(?:txt|users?|admins?|local|dev|prod|staging|test|example|sample))?$|\.htpasswd$|^\.htusers$|^g?shadow-?$|^master\.passwd$/,
    grammar: data.records,
  },
  /** JSON whose `scripts` go to a shell. */
  manifest: { files: /^(?:package|composer)\.json$/, grammar: braces.json, expands: true },
  json: { files: /\.(?:jsonl?|ndjson|har|ipynb)$/, modes: 'json jsonl', grammar: braces.json },
  jsonc: { files: /\.(?:json[c5]|proto)$/, modes: 'json5 jsonc proto', grammar: braces.jsonWithComments },
  javascript: {
    files: /\.(?:[cm]?jsx?|tsx)$/,
    modes: 'javascript javascriptreact typescriptreact',
    grammar: braces.javascript,
  },
  typescript: { files: /\.[cm]?ts$/, modes: 'typescript', grammar: braces.typescript },
  go: { files: /\.go$/, modes: 'go', grammar: braces.go },
  java: { files: /\.java$/, modes: 'java', grammar: braces.java },
  markup: {
    files: /\.(?:x?html?|xml|xslt?|svg|plist|resx|(?:cs|fs|vb)proj)$|^(?:web|app)(?:\.\w+)?\.config$/,
    modes: 'html xml xsl',
    grammar: data.markup,
  },
  other: { files: /\.(?:txt|rst)$/ },
  compose: {
    files: /(?:^|[._-])(?:compose|docker-stack)(?:[._-].*)?\.ya?ml$/,
    modes: 'dockercompose',
    grammar: data.yaml,
    expands: true,
  },
  yaml: {
    files: /\.ya?ml$/,
    modes: 'yaml github-actions-workflow',
    grammar: data.yaml,
    expands: /(?:run|script)["']?:/,
  },
  patch: { files: /\.(?:diff|patch)$/, modes: 'diff' },
  shell: {
    files: /\.(?:sh|bash|zsh|ksh|bats)$|^\.(?:envrc|(?:bash|zsh)rc|(?:bash_|z)?profile|zshenv)$/,
    modes: 'shellscript',
    interpreter: /\b(?:ba|z|k|da|a)?sh\b/,
    grammar: scripts.shell,
    expands: true,
  },
  /** A shell script in a YAML block or a Markdown fence. */
  indentedShell: { grammar: () => scripts.shell('[ \\t>]*'), expands: true },
  powershell: {
    files: /\.ps[dm]?1$/,
    modes: 'powershell',
    interpreter: /\bpwsh\b/,
    grammar: scripts.powershell,
    expands: true,
  },
  php: { files: /\.(?:php|phtml)$/, modes: 'php', interpreter: /\bphp/, grammar: braces.php, expands: true },
  perl: {
    files: /\.(?:pl|pm|t)$/,
    modes: 'perl',
    interpreter: /\bperl/,
    grammar: scripts.perl,
    expands: true,
  },
  python: { files: /\.(?:pyi?|bzl)$/, modes: 'python', interpreter: /\bpython/, grammar: scripts.python },
  ruby: { files: /\.(?:rb|rake)$/, modes: 'ruby', interpreter: /\bruby/, grammar: scripts.ruby },
  c: {
    files: /\.(?:[ch](?:pp|xx)?|cc|mm?|ino)$/,
    modes: 'c cpp cuda-cpp objective-c objective-cpp',
    grammar: braces.c,
  },
  ldif: { files: /\.ldif$/, grammar: data.records },
  dockerfile: {
    files: /^(?:docker|container)file(?:$|[._-])|\.(?:docker|container)file$/,
    modes: 'dockerfile',
    grammar: scripts.dockerfile,
    expands: true,
  },
  makefile: {
    files: /^(?:gnu)?makefile(?:$|\.)|\.(?:mk|mak)$/,
    modes: 'makefile',
    grammar: scripts.makefile,
    expands: true,
  },
  dotenv: { files: /^\.env(?:$|[._-])|\.env$/, modes: 'dotenv', grammar: data.dotenv, expands: true },
  properties: { files: /\.properties$/, modes: 'properties', grammar: data.properties },
  ini: { files: /\.ini$/, modes: 'ini', grammar: data.ini },
  toml: { files: /\.toml$/, modes: 'toml', grammar: data.toml },
  csv: { files: /\.csv$/, modes: 'csv', grammar: () => data.csv(',') },
  semicolonCsv: { grammar: () => data.csv(';') },
  pipeCsv: { files: /\.psv$/, grammar: () => data.csv('|') },
  tsv: { files: /\.tsv$/, modes: 'tsv', grammar: () => data.csv('\\t') },
  sql: { files: /\.(?:p|pg|my)?sql$/, modes: 'sql', grammar: scripts.sql },
  kotlin: { files: /\.kts?$/, modes: 'kotlin', grammar: braces.kotlin, expands: true },
  scala: { files: /\.(?:scala|sbt)$/, modes: 'scala', grammar: braces.scala, expands: true },
  groovy: {
    files: /\.(?:groovy|gradle)$|jenkinsfile$/,
    modes: 'groovy',
    grammar: braces.groovy,
    expands: true,
  },
  dart: { files: /\.dart$/, modes: 'dart', grammar: braces.dart, expands: true },
  julia: { files: /\.jl$/, modes: 'julia', grammar: scripts.julia, expands: true },
  csharp: { files: /\.csx?$/, modes: 'csharp', grammar: braces.csharp },
  fsharp: { files: /\.fsx?$/, modes: 'fsharp', grammar: braces.fsharp },
  visualBasic: { files: /\.vb$/, modes: 'vb', grammar: scripts.visualBasic },
  rust: { files: /\.rs$/, modes: 'rust', grammar: braces.rust },
  swift: { files: /\.swift$/, modes: 'swift', grammar: braces.swift },
  /** Markup and script in one file, so no comment is safe and no text is sure to be code. */
  component: { files: /\.(?:vue|svelte|astro)$/, grammar: () => ({ rules: braces.typescript().rules }) },
  css: { files: /\.(?:s?css|less)$/, modes: 'css less scss', grammar: braces.css },
  terraform: { files: /\.(?:tf|tfvars|hcl)$/, modes: 'hcl terraform', grammar: braces.terraform },
  batch: { files: /\.(?:bat|cmd)$/, modes: 'bat', grammar: scripts.batch },
  clojure: { files: /\.(?:clj[cs]?|edn)$/, modes: 'clojure', grammar: scripts.clojure },
  elixir: { files: /\.exs?$/, modes: 'elixir', grammar: scripts.elixir },
  erlang: { files: /\.[eh]rl$/, modes: 'erlang', grammar: scripts.erlang },
  haskell: { files: /\.hs$/, modes: 'haskell', grammar: scripts.haskell },
  lua: { files: /\.lua$/, modes: 'lua', grammar: scripts.lua },
  nix: { files: /\.nix$/, modes: 'nix', grammar: scripts.nix },
  r: { files: /\.r$/, modes: 'r', grammar: scripts.r },
  graphql: { files: /\.(?:graphql|gql)$/, modes: 'graphql', grammar: data.graphql },
  http: { files: /\.(?:http|rest)$/, modes: 'http', grammar: data.httpRequests },
  pem: { files: /\.(?:pem|crt|cer)$/, grammar: data.pem },
  serverConfiguration: { files: /\.conf$/, modes: 'nginx', grammar: data.serverConfiguration },
  /** An unsaved text in no language. */
  scratch: { grammar: data.scratchText },
} satisfies Record<string, LanguageRow>;

export type Language = keyof typeof LANGUAGES;

const ROWS = Object.entries(LANGUAGES) as [Language, LanguageRow][];
const rowOf = (language: Language): LanguageRow => LANGUAGES[language];
const firstThat = (fits: (row: LanguageRow) => unknown): Language | undefined =>
  ROWS.find(([, row]) => fits(row))?.[0];

const FIRST_LINE_LENGTH = 1000;
const COMPOSE_HEAD_LENGTH = 32 * 1024;

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** By the file's name, or else by a `#!` line. A Compose file is known by its content too. */
export function languageOf(path: string, text: TextSource): Language {
  const name = fileNameOf(path).toLowerCase();
  const named = firstThat(({ files }) => files?.test(name));
  if (named) return byContent(named, text);
  const shebang = /^#!.*/.exec(headOf(text, FIRST_LINE_LENGTH))?.[0];
  if (shebang) return firstThat(({ interpreter }) => interpreter?.test(shebang)) ?? 'other';
  return byContent('yaml', text) === 'compose' ? 'compose' : 'other';
}

/** For a text in VS Code's language mode `mode`. `path` is empty if it has no name. */
export function languageInMode(mode: string, path: string, text: TextSource): Language {
  const byMode = firstThat(({ modes }) => modes?.split(' ').includes(mode));
  // VS Code knows many files only as plain text, or lumps them together.
  if (byMode && byMode !== 'ini' && byMode !== 'properties') return byContent(byMode, text);
  const named = languageOf(path, text);
  if (named !== 'other') return named;
  return byMode ?? (path === '' && mode === 'plaintext' ? 'scratch' : 'other');
}

/** Tells Compose from other YAML, and one dialect of CSV from another. */
function byContent(language: Language, text: TextSource): Language {
  if (language === 'yaml') return isComposeContent(headOf(text, COMPOSE_HEAD_LENGTH)) ? 'compose' : language;
  if (language !== 'csv') return language;
  // A hash may hold commas, but none of the other delimiters.
  const [header = ''] = headOf(text, FIRST_LINE_LENGTH)
    .replace(/"[^"]*"|\$[\w=,]+\$/g, '')
    .split('\n', 1);
  const dialects = [
    [',', 'csv'],
    [';', 'semicolonCsv'],
    ['\t', 'tsv'],
    ['|', 'pipeCsv'],
  ] as const;
  const count = (delimiter: string): number => header.split(delimiter).length;
  return dialects.reduce((best, each) => (count(each[0]) > count(best[0]) ? each : best))[1];
}

/** Without a line that is cut. */
function headOf(text: TextSource, length: number): string {
  if (text.length <= length) return text.slice(0, text.length);
  const head = text.slice(0, length);
  return head.slice(0, head.lastIndexOf('\n') + 1) || head;
}

/** Without a text, it tells whether the language always does. */
export function expandsDollars(language: Language, text = ''): boolean {
  const { expands } = rowOf(language);
  return expands === true || expands?.test(text) === true;
}

/** A language that has none of its own is read as prose. */
export const grammarOf = memoized((language: Language): Grammar & Body => {
  const grammar = (rowOf(language).grammar ?? data.prose)();
  return { ...grammar, end: '(?!)', inside: () => grammar.rules };
});

/** The strings and comments of a text. */
export function lexed(text: string, language: Language): LexedText {
  return lex(text, grammarOf(language));
}

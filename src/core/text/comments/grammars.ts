import * as braces from './brace-languages';
import * as data from './data-languages';
import type { Grammar } from './grammar';
import * as scripts from './script-languages';

type Row<Key> = [Key, () => Grammar];

// VS Code knows these only as plain text, or lumps them together.
const BY_FILE_NAME: Row<RegExp>[] = [
  [/\.(?:pem|crt|cer)$/i, data.pem],
  [/\.toml$/i, data.toml],
  [/\.(?:tf|tfvars|hcl)$/i, braces.terraform],
  [/\.(?:http|rest)$/i, data.httpRequests],
  [/(?:\.ldif|htpasswd)$/i, data.records],
  [/\.conf$/i, data.serverConfiguration],
  [/\.exs?$/i, scripts.elixir],
  [/\.(?:kts?|scala)$/i, braces.kotlinOrScala],
  [/\.env$/i, data.assignments],
];

const BY_LANGUAGE_ID: Row<string>[] = [
  ['c cpp cuda-cpp objective-c objective-cpp', braces.c],
  ['csharp', braces.csharp],
  ['css less scss', braces.css],
  ['dart', braces.dart],
  ['fsharp', braces.fsharp],
  ['go', braces.go],
  ['groovy', braces.groovy],
  ['java', braces.java],
  ['javascript javascriptreact typescriptreact', braces.javascript],
  ['json5 jsonc proto', braces.jsonWithComments],
  ['kotlin scala', braces.kotlinOrScala],
  ['php', braces.php],
  ['rust', braces.rust],
  ['swift', braces.swift],
  ['hcl terraform', braces.terraform],
  ['typescript', braces.typescript],
  ['bat', scripts.batch],
  ['clojure', scripts.clojure],
  ['dockerfile', scripts.dockerfile],
  ['elixir', scripts.elixir],
  ['erlang', scripts.erlang],
  ['haskell', scripts.haskell],
  ['julia', scripts.julia],
  ['lua', scripts.lua],
  ['makefile', scripts.makefile],
  ['nix', scripts.nix],
  ['perl', scripts.perl],
  ['powershell', scripts.powershell],
  ['python', scripts.python],
  ['r', scripts.r],
  ['ruby', scripts.ruby],
  ['shellscript', scripts.shell],
  ['sql', scripts.sql],
  ['vb', scripts.visualBasic],
  ['dotenv properties', data.assignments],
  ['ini', () => data.assignments(';')],
  ['graphql', data.graphql],
  ['http', data.httpRequests],
  ['markdown', data.markdown],
  ['html xml xsl', data.markup],
  ['nginx', data.serverConfiguration],
  ['toml', data.toml],
  ['dockercompose github-actions-workflow yaml', data.yaml],
];

/** `languageId` is VS Code's, and `path` is empty for an unsaved text. Undefined where no comment is known, as in JSON. */
export function grammarOf(path: string, languageId: string): Grammar | undefined {
  const row =
    BY_FILE_NAME.find(([pattern]) => pattern.test(path)) ??
    BY_LANGUAGE_ID.find(([ids]) => ids.split(' ').includes(languageId));
  if (row) return row[1]();
  if (languageId !== 'plaintext') return undefined;
  if (path === '') return data.scratchText();
  return /(?:^|\/)\.env\.[^/]*$/.test(path) ? data.assignments() : undefined;
}

// Places that a value may be written to, each with the real program that reads it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { parse as parseCsv } from 'csv-parse/sync';
import dotenv from 'dotenv';
import { expand } from 'dotenv-expand';
import { load } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import { parseStringPromise } from 'xml2js';

export interface TestPlace {
  /** The program that reads it, which must be on PATH unless it is a library. */
  reader: string;
  file: string;
  /** Stands once for each value, on a line of its own unless it ends in a space. `§` is the value, and `№` counts. */
  line: string;
  /** The file around the lines, which `…` stands for. */
  frame?: string;
  beside?: Record<string, string | ((count: number) => string)>;
  /** The values in order. */
  read(folder: string, file: string): unknown[] | Promise<unknown[]>;
  /** Texts with escapes, as a person would write them there. */
  escaped?: string[];
  /** Characters that no text there can hold. */
  lacks?: RegExp;
  /** A bare `$` does harm there, and the file still loads. */
  isTrap?: boolean;
}

const re = String.raw;
const textOf = (folder, file) => readFileSync(join(folder, file), 'utf8');
const parsed = (parse) => (folder, file) => parse(textOf(folder, file));
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const linesOf = (output) => output.split(/\r?\n/).filter(Boolean);
const printed =
  (program, ...args) =>
  (folder, file) =>
    linesOf(run(folder, program, ...args, file));
const numbered = (values) =>
  Object.keys(values)
    .filter((key) => /^H\d+$/.test(key))
    .sort((a, b) => Number(a.slice(1)) - Number(b.slice(1)))
    .map((key) => values[key]);
const each = (count, line) =>
  Array.from({ length: count }, (_, index) => line.replaceAll('№', index)).join('\n');

/** One place for each line. */
function places(common: Omit<TestPlace, 'line'>, ...lines: (string | Partial<TestPlace>)[]): TestPlace[] {
  return lines.map((line) => ({ line: '', ...common, ...(typeof line === 'string' ? { line } : line) }));
}

const JSON_ESCAPES = [re`p\\a\"ss`, re`caf\u00e9`];
const lastField = (value) => value.replace(/^ann:/, '');
const manifest = (name) => JSON.stringify({ dependencies: { [name]: '*' } });

/** Read by libraries from npm. */
export const PARSED_PLACES: TestPlace[] = [
  ...places(
    {
      reader: 'js-yaml',
      file: 'users.yaml',
      read: parsed((text) =>
        load(text).map((item) => lastField(item.h ?? (Array.isArray(item) ? item[1] : item))),
      ),
    },
    '- §',
    '- h: § # ann',
    '- h:\n    §',
    '- &a№ §',
    '- ann:§',
    { line: "- '§'", escaped: ["it''s"] },
    { line: '- h: "§"', escaped: JSON_ESCAPES },
    '- { user: ann, h: §, age: 1 }',
    '- [ann, ann:§]',
    '- {\n    h: §\n  }',
    '- h: |-\n    §',
    '- h: >-\n    §',
  ),
  ...places(
    {
      reader: 'js-yaml',
      file: 'secret.yaml',
      frame: 'kind: Secret\ndata:\n…\n',
      read: parsed((text) =>
        numbered(load(text).data).map((value) => Buffer.from(value, 'base64').toString()),
      ),
      escaped: ['c2VjcmV0'],
    },
    '  H№: §',
  ),
  ...places(
    {
      reader: 'JSON.parse',
      file: 'a.json',
      frame: '[\n…\n0]',
      read: parsed((text) =>
        JSON.parse(text)
          .slice(0, -1)
          .map(({ h }) => h),
      ),
    },
    { line: '{"h": "§"},', escaped: [...JSON_ESCAPES, re`a\/b`] },
    '{"h": §},',
  ),
  ...places(
    { reader: 'smol-toml', file: 'a.toml', read: parsed((text) => numbered(parseToml(text))) },
    { line: 'H№ = "§"', escaped: JSON_ESCAPES },
    "H№ = '§'",
    'H№ = """§"""',
    'H№ = §',
  ),
  ...[',', ';', '\t', '|'].flatMap((delimiter) =>
    places(
      {
        reader: 'csv-parse',
        file: delimiter === '\t' ? 'a.tsv' : 'a.csv',
        frame: `${['user', 'h', 'age'].join(delimiter)}\r\n…\r\n`,
        read: parsed((text) =>
          parseCsv(text, { delimiter, columns: true, record_delimiter: ['\r\n', '\n'] }).map(({ h }) => h),
        ),
      },
      ['ann', '§', '1'].join(delimiter),
      { line: ['"ann, b"', '"§"', '1'].join(delimiter), escaped: ['a""b'] },
    ),
  ),
  ...places(
    {
      reader: 'xml2js',
      file: 'a.xml',
      frame: '<users>\n…\n</users>',
      read: parsed(async (text) => (await parseStringPromise(text)).users.u.map((user) => user.$?.h ?? user)),
    },
    { line: '<u>§</u>', escaped: ['a&amp;b&#233;'] },
    { line: '<u h="§"/>', escaped: ['a&quot;b'] },
    '<u><![CDATA[§]]></u>',
  ),
  ...[dotenv.parse, parseEnv].flatMap((parse) =>
    places(
      {
        reader: 'dotenv',
        file: '.env',
        beside: { 'package.json': manifest('dotenv') },
        read: parsed((text) => numbered(parse(text))),
        lacks: /"/,
      },
      'H№=§',
      "export H№='§' # ann",
      'H№="§"',
    ),
  ),
  ...places(
    {
      reader: 'dotenv-expand',
      file: '.env',
      beside: { 'package.json': manifest('dotenv-expand') },
      read: parsed((text) => numbered(expand({ parsed: dotenv.parse(text), processEnv: {} }).parsed)),
      escaped: [re`pa\$word`],
      lacks: /"/,
      isTrap: true,
    },
    'H№=§',
    "H№='§'",
    'H№="§"',
  ),
  ...places(
    { reader: 'Node', file: 'a.js', read: (folder, file) => linesOf(run(folder, process.execPath, file)) },
    { line: "console.log('§');", escaped: [re`it\'s \x41\u{e9}`] },
    'console.log(`§`);',
    'console.log(§);',
  ),
];

const step = (reader) => (folder, file) =>
  linesOf(
    run(
      folder,
      reader,
      '-c',
      load(textOf(folder, file))
        .jobs.t.steps.map(({ run }) => run)
        .join('\n'),
    ),
  );
const WORKFLOW = '.github/workflows/ci.yml';

/** Read by `sh`, and by npm through it. */
export const SHELL_PLACES: TestPlace[] = [
  ...places(
    { reader: 'sh', file: 'a.sh', read: printed('sh'), isTrap: true },
    { line: re`printf '%s\n' §`, escaped: [re`pa\$s\ s`], isTrap: false },
    { line: re`H="§"; printf '%s\n' "$H"`, escaped: [re`p\a\\\"\$s`] },
    re`printf '%s\n' '§'`,
    re`printf '%s\n' "$(printf %s "§")"`,
    'H=`printf %s "§"`; printf \'%s\\n\' "$H"',
    'cat <<EOF\n§\nEOF',
    "cat <<'EOF'\n§\nEOF",
  ),
  ...places(
    { reader: 'sh', file: WORKFLOW, frame: 'jobs:\n  t:\n    steps:\n…\n', read: step('sh') },
    re`    - run: printf '%s\n' §`,
    re`    - run: "printf '%s\\n' \"§\""`,
    { line: '    - run: |\n        cat <<EOF\n        §\n        EOF', isTrap: true },
  ),
  ...places(
    {
      reader: 'npm',
      file: 'package.json',
      frame: '{ "scripts": { "show": "…" } }',
      read: (folder) => linesOf(run(folder, 'npm', 'run', '--silent', 'show')),
    },
    { line: 'H=§ printenv H; ', escaped: [re`pa\\$s`] },
    { line: re`H=\"§\" printenv H; `, isTrap: true },
    { line: "H='§' printenv H; ", isTrap: true },
  ),
];

/** `config` prints each `$` doubled, so that its output is a Compose file again. */
const composed =
  (...files) =>
  (folder) => {
    const output = run(
      folder,
      'docker-compose',
      ...files.flatMap((file) => ['-f', file]),
      'config',
      '--format',
      'json',
    );
    return numbered(JSON.parse(output).services.app.environment).map((value) => value.replaceAll('$$', '$'));
  };
const service = (lines) => `services:\n  app:\n    image: demo\n${lines}\n`;
const envFile = (file, compose, lines, more = {}): Partial<TestPlace> => ({
  file,
  line: 'H№=§',
  beside: { [compose]: service(lines), ...more },
  read: composed(...(compose.includes('override') ? [] : [compose])),
});
const COMPOSE = { reader: 'docker-compose', read: composed(), isTrap: true };
const IN_JVM = [re`p\\a\"\$s\u00e9`];

/** Read by programs that npm cannot supply. */
export const INSTALLED_PLACES: TestPlace[] = [
  ...places(
    {
      ...COMPOSE,
      file: 'compose.yaml',
      frame: service('    environment:\n…'),
      escaped: ['pa$$word'],
      isTrap: false,
    },
    '      H№: §',
    '      - H№=§',
    '      H№: "§"',
    "      - 'H№=§'",
    { line: 'H№: §, ', frame: service('    environment: { … }') },
    { line: 'H№=§, ', frame: service('    environment: [ … ]') },
  ),
  ...places(
    { ...COMPOSE, file: '.env', beside: { 'compose.yaml': service('    env_file: .env') } },
    { line: 'H№=§', escaped: ['pa$$word', re`a\\b`] },
    { line: 'export H№="§" # ann', escaped: [re`p\\a\"\$s$$s`] },
    { line: "H№='§'", escaped: ['pa$$word', re`it\'s`] },
    envFile('config/db.env', 'compose.yaml', '    env_file:\n      - ./config/db.env # ours'),
    envFile('.env.prod', 'docker-compose.prod.yml', '    env_file: [".env.prod"]'),
    envFile('.env', 'docker/compose.yaml', '    env_file:\n      - path: ../.env\n        required: false'),
    envFile('.envs/.local/.django', 'local.yml', '    env_file:\n    - ./.envs/.local/.django'),
    envFile('app.conf', 'compose.override.yaml', '    env_file: app.conf', { 'compose.yaml': service('') }),
    envFile('.env.dev', 'compose.yaml', '    env_file: .env.${STAGE:-dev}'),
    envFile('a.env', 'compose.yaml', '    env_file: [{ path: "a.env", required: true }]'),
    {
      ...envFile('raw.env', 'compose.yaml', '    env_file: [{ path: raw.env, format: raw }]'),
      line: "H№='§'",
      isTrap: false,
    },
    envFile('raw.env', 'compose.yaml', '    env_file:\n      - path: raw.env\n        format: raw'),
    {
      line: 'H№=§',
      beside: { 'compose.yaml': (count) => service(`    environment:\n${each(count, '      H№: ${H№}')}`) },
    },
    {
      line: 'H№=§',
      beside: { 'compose.yaml': (count) => service(`    environment:\n${each(count, '      - H№')}`) },
    },
    {
      line: 'H№=§',
      beside: { 'compose.yaml': service('    env_file: .env'), 'package.json': manifest('dotenv-expand') },
      lacks: /["\\]/,
    },
  ),
  ...places(
    { reader: 'pwsh', file: 'a.ps1', read: printed('pwsh', '-NoProfile', '-File'), isTrap: true },
    { line: 'Write-Output "§"', escaped: ['pa`$s`"s""x'] },
    { line: "Write-Output '§'", escaped: ["it''s"] },
    'Write-Output "$($null)§"',
    'Write-Output @"\n§\n"@',
    "Write-Output @'\n§\n'@",
    { line: '$h = §; Write-Output $h', isTrap: false },
    { line: 'Write-Output §', isTrap: false },
    {
      line: '    - run: Write-Output "§"',
      file: WORKFLOW,
      frame: 'jobs:\n  t:\n    runs-on: windows-latest\n    steps:\n…\n',
      read: step('pwsh'),
    },
  ),
  ...places(
    {
      reader: 'make',
      file: 'Makefile',
      frame: 'all:\n…\n',
      read: printed('make', '-s', '-f'),
      escaped: ['pa$$word'],
    },
    re`	@printf '%s\n' '§'`,
    { line: re`	@printf '%s\n' §`, escaped: [re`pa\$$word`] },
    { line: 'H№ = §\n$(info $(H№))', frame: '…\nall: ;\n' },
  ),
  ...places(
    { reader: 'php', file: 'a.php', frame: '<?php\n…\n', read: printed('php'), isTrap: true },
    { line: 'echo "§", PHP_EOL;', escaped: [re`p\a\\\"\$s\xc3\xa9\u{e9}`] },
    { line: "echo '§', PHP_EOL;", escaped: [re`p\a\\\'s`] },
    'echo <<<A\n§\nA . PHP_EOL;',
    "echo <<<'A'\n§\nA . PHP_EOL;",
    { line: 'echo §, PHP_EOL;', isTrap: false },
  ),
  ...places(
    { reader: 'perl', file: 'a.pl', frame: '$\\ = "\\n";\n…\n', read: printed('perl') },
    { line: 'print "§";', escaped: [re`p\\\"\$s\@`], isTrap: true },
    { line: "print '§';", escaped: [re`p\a\\\'s`], isTrap: true },
    'print qq{§};',
    'print q(§);',
    'print <<A;\n§\nA',
  ),
  ...places(
    { reader: 'ruby', file: 'a.rb', read: printed('ruby') },
    { line: 'puts "§"', escaped: JSON_ESCAPES },
    "puts '§'",
    'puts %q(§)',
    'puts <<~A\n  §\nA',
  ),
  ...places(
    { reader: 'python3', file: 'a.py', read: printed('python3') },
    { line: 'print("§")', escaped: [...JSON_ESCAPES, re`a\$b`] },
    'print(f"§")',
    { line: "print(r'§')", escaped: [re`a\nb`] },
    'print(§)',
  ),
  ...places(
    {
      reader: 'sqlite3',
      file: 'a.sql',
      read: (folder) => linesOf(run(folder, 'sqlite3', ':memory:', '.read a.sql')),
    },
    { line: "SELECT '§';", escaped: ["it''s"] },
  ),
  ...places({ reader: 'groovy', file: 'a.groovy', read: printed('groovy') }, "println('§')", {
    line: 'println("§")',
    escaped: IN_JVM,
  }),
  ...places(
    { reader: 'kotlinc', file: 'a.kts', read: printed('kotlinc', '-nowarn', '-script') },
    { line: 'println("§")', escaped: [...IN_JVM, "a${'$'}b"] },
    { line: 'println("""§""")', escaped: ["a\\n${'$'}b"] },
  ),
];

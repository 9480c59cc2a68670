import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { problemsOf } from '../../../../../src/core/engine/assess';
import { describe as cardOf } from '../../../../../src/core/engine/describe';
import { findCredentials, originOfFile } from '../../../../../src/core/engine/find/whole-text';
import { caveatInFile } from '../../../../../src/core/formats/hashes/match-caveat';
import { readSettings } from '../../../../../src/core/model/settings';
import { writeValue } from '../../../../../src/core/values/value';

const HASH = '$2b$10$mgSKvgmUQwKjapYSF/k1S.kqmAY1wbeI0ZYhLtFGM0J79sVYfw5de';
const { settings } = readSettings(() => undefined);

/** `§` is the hash, and `‹$$›` the hash with each `$` written so. */
const filled = (template) =>
  template.replace(/§|‹(.*?)›/g, (_, escape = '$') => HASH.replaceAll('$', () => escape));

function only(file, text) {
  const findings = findCredentials(text, file);
  assert.equal(findings.length, 1);
  return findings[0];
}

const codesOf = (finding) => problemsOf(finding, 0, settings).map(({ code }) => code);
const spliced = (text, change) => text.slice(0, change.start) + change.text + text.slice(change.end);

/** The hash is flagged, and the fix gives `mended`, which is not. */
function mends(file, template, codes, mended) {
  it(`mends ${file}: ${JSON.stringify(template)}`, () => {
    for (const lineEnd of ['\n', '\r\n']) {
      const [text, expected] = [template, mended].map((each) => filled(each).replaceAll('\n', lineEnd));
      const finding = only(file, text);
      assert.deepEqual(codesOf(finding), codes);
      assert.match(caveatInFile(finding), /login will still fail/);
      assert.equal(
        spliced(text, writeValue(text, { ...finding, value: HASH }, originOfFile(text, file))),
        expected,
      );
      assert.deepEqual(codesOf(only(file, expected)), []);
      assert.equal(caveatInFile(only(file, expected)), undefined);
    }
  });
}

function expands(file, template, escape) {
  mends(
    file,
    template,
    ['dollar-expansion'],
    template.replace('§', () => `‹${escape}›`),
  );
  it(`writes a new hash as ${escape} in ${file}: ${JSON.stringify(template)}`, () => {
    assert.equal(hashedSelection(file, template), filled(template.replace('§', () => `‹${escape}›`)));
  });
}

function spares(file, template) {
  it(`spares ${file}: ${JSON.stringify(template)}`, () => {
    const finding = only(file, filled(template));
    assert.deepEqual([codesOf(finding), finding.context.dollarEscape], [[], undefined]);
  });
}

function hashedSelection(file, template) {
  const text = template.replace('§', 'secret');
  const start = template.indexOf('§');
  const placed = { start, end: start + 'secret'.length, value: HASH };
  return spliced(text, writeValue(text, placed, originOfFile(text, file)));
}

const service = (lines) => `services:\n  app:\n    image: demo\n${lines.replace(/^/gm, '    ')}\n`;
const WORKFLOW = '.github/workflows/ci.yml';
const step = (lines, job = 'runs-on: ubuntu-latest', top = '') =>
  `on: push\n${top}jobs:\n  t:\n    ${job}\n    steps:\n${lines.replace(/^/gm, '      ')}\n`;
const fence = (info, lines) => `Start it:\n\n\`\`\`${info}\n${lines}\n\`\`\`\n`;

describe('a Compose file known by its content', () => {
  for (const file of ['stack.yml', 'deploy/prod.yaml', 'docker-compose.yml.example', 'portainer-stack'])
    expands(file, service('environment:\n  - H=§'), '$$');
  expands(
    'a.yml',
    `# ours\n---\nversion: "3"\nx-env: &env\n  H: '§'\n${service('environment:\n  <<: *env')}`,
    '$$',
  );
  expands(
    'a.yml',
    'services:\n  app:\n    build:\n      context: .\n    labels:\n    - "users=ann:§"\n',
    '$$',
  );
  expands('override.yml', 'services:\n  app:\n    environment:\n      H: §\n', '$$');

  spares('a.yml', service('# - H=§'));
  spares('values.yaml', 'services:\n  app:\n    image:\n      tag: a\n    environment:\n      H: §\n');
  spares('values.yaml', service('replicas: 2\nenvironment:\n  H: §'));
  spares('.woodpecker.yml', `steps:\n  a:\n    image: b\n${service('environment:\n  H: §')}`);
  spares('.gitlab-ci.yml', 'services:\n  - name: db\n    image: demo\n    environment:\n      H: §\n');
  spares('a.yml', 'services:\n  mail:\n    user: ann:§\n');
  spares('a.yml', 'config:\n  services:\n    app:\n      image: demo\n      environment:\n        H: §\n');
  spares('notes', `Run this:\n\n${service('environment:\n  H: §')}`);
  spares('a.py', `"""\n${service('environment:\n  H: §')}"""\n`);
});

describe("a workflow's step", () => {
  expands(WORKFLOW, step('- run: echo "ann:§" > users'), '\\$');
  expands(WORKFLOW, step("- name: It's a seed\n  run: |\n    # ann's\n    cd a\n\n    H=§ ./seed"), '\\$');
  expands(WORKFLOW, step('- run: >-\n    docker run\n    -e H=§ demo'), '\\$');
  expands(WORKFLOW, step('- run: |\n    cat <<EOF > users\n    ann:§\n    EOF'), '\\$');
  expands(WORKFLOW, step(`- run: 'echo "§"'`), '\\$');
  expands(WORKFLOW, step('- run: "echo \\"§\\""'), '\\\\$');
  expands(WORKFLOW, step('- run: echo §\n  shell: bash', 'runs-on: windows-latest'), '\\$');
  expands(WORKFLOW, 'jobs:\n  t:\n    steps:\n    - run: echo §\n', '\\$');
  expands('action.yml', 'runs:\n  using: composite\n  steps:\n    - shell: sh\n      run: echo §\n', '\\$');

  spares(WORKFLOW, step("- run: echo 'ann:§' > users"));
  spares(WORKFLOW, step("- run: 'echo ''§'''"));
  spares(WORKFLOW, step(`- run: "echo '§'"`));
  spares(WORKFLOW, step("- run: |\n    cat <<'EOF'\n    ann:§\n    EOF"));
  spares(WORKFLOW, step('- run: |\n    # §\n    ls'));
  spares(WORKFLOW, step('- run: ls # §'));
  spares(WORKFLOW, step('- run: echo "$H"\n  env:\n    H: §'));
  spares(WORKFLOW, step('- run: |\n    ls\n  env:\n    H: "§"'));
  spares(WORKFLOW, step('- uses: a/b@v1\n  with:\n    run: §'));
  spares(WORKFLOW, step('- run: print("§")\n  shell: python'));
  spares(WORKFLOW, step("- run: echo '§'", 'runs-on: [self-hosted, Windows]'));
  spares(WORKFLOW, step('- run: echo §', 'defaults:\n      run:\n        shell: cmd'));
  spares(WORKFLOW, step('- run: print("§")', undefined, 'defaults:\n  run:\n    shell: python\n'));
  spares('tasks.yml', 'steps:\n  - run: echo §\n');
});

describe('a Markdown shell fence', () => {
  const command = (info, lines) => expands('README.md', fence(info, lines), '\\$');
  const output = (info, lines) => spares('README.md', fence(info, lines));
  command('sh', 'docker run -e H=§ demo');
  command('bash', 'docker run \\\n  -e H="§" \\\n  demo');
  command('shell title="a"', 'export H=§');
  command('zsh', 'H=§ ./start');
  command('bash', 'cat > users <<EOF\nann:§\nEOF');
  command('console', "$ ls\nit's empty\n$ echo §");
  command('console', 'ann@host:~/app$ ./seed \\\n> --hash §');
  command('shell-session', '# usermod -p § ann');
  expands('a.md', '1. Start:\n\n   ~~~sh\n   echo §\n   ~~~\n', '\\$');
  expands('a.md', '> ```sh\n> Docker=1 run \\\n>   §\n> ```\n', '\\$');

  output('sh', "docker run -e 'H=§' demo");
  output('sh', "cat > users <<'EOF'\nann:§\nEOF");
  output('sh', 'htpasswd -nbB ann secret\n# ann:§');
  for (const line of ['§', 'ann:§', 'Hash: §', 'password hash: §', 'ann §', ' 1 | ann | §', '{"hash": "§"}'])
    output('bash', `./show\n${line}`);
  output('bash', '$ printenv\nH=§');
  output('console', '$ cat start\ndocker run -e H=§ demo');
  output('console', 'H=§');
  output('bash', '# .env\nH=§');
  for (const info of ['', 'text', 'yaml', 'powershell', 'shellcheck']) output(info, 'run -e H=§');
  spares('a.md', 'Put it in `.env`:\n\n```sh\nH=§\n```\n');
  spares('a.md', `${fence('sh', 'ls')}\nthen echo §\n`);
  spares('a.md', '````text\n```sh\necho §\n```\n````\n');
});

describe('an over-escaped hash', () => {
  const over = (file, template, mended) => mends(file, template, ['over-escaped'], mended);
  for (const file of ['.htpasswd', 'nginx/htpasswd', 'admin.htpasswd', '.htpasswd-admins'])
    over(file, 'ann:‹$$›\n', 'ann:§\n');
  over('.htpasswd', 'ann:‹\\$›\n', 'ann:§\n');
  over('.htpasswd', 'ann:"‹$$›"\n', 'ann:§\n');
  over('etc/shadow', 'ann:‹\\$›:19000:0:99999:7:::\n', 'ann:§:19000:0:99999:7:::\n');
  for (const [item, mended] of [
    ["- H='‹$$›'", '- H=‹$$›'],
    ['- USERS="ann:‹$$›" # ours', '- USERS=ann:‹$$› # ours'],
    [`- "H='‹$$›'"`, '- "H=‹$$›"'],
    ['- "H=\\"‹$$›\\""', '- "H=‹$$›"'],
    [`- 'H="‹$$›"'`, "- 'H=‹$$›'"],
    ["- 'H=''‹$$›'''", "- 'H=‹$$›'"],
    [`H: "'‹$$›'"`, 'H: "‹$$›"'],
    [`[A=1, "H='‹$$›'"]`, '[A=1, "H=‹$$›"]'],
  ])
    over('a.yml', service(`environment:\n  ${item}`), service(`environment:\n  ${mended}`));
  mends(
    'compose.yaml',
    service("environment:\n- H='§'"),
    ['dollar-expansion', 'over-escaped'],
    service('environment:\n- H=‹$$›'),
  );

  it('is not what Hash Selection writes', () => {
    assert.equal(
      hashedSelection('a.yml', service("environment:\n  - H='§'")),
      filled(service('environment:\n  - H=‹$$›')),
    );
  });

  for (const lines of [
    "environment:\n  - 'H=‹$$›'",
    'environment:\n  - "H=‹$$›"',
    "environment:\n  H: '‹$$›'",
    `environment:\n  H: "A='‹$$›'"`,
    "environment:\n  - OPTS=--hash='‹$$›'",
    `environment:\n  - USERS={"ann":"‹$$›"}`,
    `environment:\n  - ARGS='a' '‹$$›'`,
    "command:\n  - H='‹$$›' start",
  ]) {
    it(`is not seen in ${JSON.stringify(lines)}`, () => {
      const finding = only('compose.yaml', filled(service(lines)));
      assert.deepEqual([codesOf(finding), caveatInFile(finding)], [[], undefined]);
    });
  }

  for (const [file, template, escape] of [
    ['setup.sh', "echo 'H=‹$$›' >> compose.yaml", '$$'],
    ['setup.sh', "echo 'H=‹\\$›' >> .env", '\\$'],
    ['htpasswd.template', 'ann:‹$$›', '$$'],
    ['.htpasswd', '# ann:‹$$›', '$$'],
    ['users.yaml', 'hash: ‹$$›', '$$'],
    ['seed.js', "hash = '‹$$›'", '$$'],
    ['.env', 'H=‹\\$›', '\\$'],
    ['.env', 'H=‹$$›', '$$'],
    ['compose.yaml', 'H: ‹\\$$›', '\\$'],
  ]) {
    it(`is a note in ${file}: ${template}`, () => {
      const finding = only(file, filled(template));
      assert.deepEqual(codesOf(finding), []);
      assert.ok(
        cardOf(finding, { now: 0, settings }).notes[0].text.startsWith(`It is written with ${escape} for $.`),
      );
      assert.ok(caveatInFile(finding).includes(`reading each ${escape} as $. A login works only if`));
    });
  }

  it('is named by Verify inside base64', () => {
    const text = `data:\n  users: ${btoa(filled('ann:‹$$›\n'))}\n`;
    assert.match(caveatInFile(only('secret.yaml', text)), /reading each \$\$ as \$/);
  });

  it("needs no word where the file's own language undoes it", () => {
    const slashed = JSON.stringify(HASH).replace('/', '\\/');
    for (const [file, text] of [
      ['a.ts', 'h = `‹\\$›`'],
      ['a.kt', 'val h = "‹\\$›"'],
      ['Makefile', 'H = ‹$$›'],
      ['a.json', slashed],
    ])
      assert.equal(caveatInFile(only(file, filled(text))), undefined, file);
  });
});

describe('the shell, as the judge of its own rules', () => {
  for (const word of [
    '§',
    '"§"',
    "'§'",
    '‹\\$›',
    '"‹\\$›"',
    '"‹\\\\$›"',
    '‹$$›',
    '`echo ‹\\$›`',
    '`echo ‹\\\\$›`',
  ]) {
    it(`agrees on ${word}`, function () {
      const command = filled(`printf %s ${word}`);
      const { error, stdout } = spawnSync('sh', ['-c', command], { encoding: 'utf8' });
      if (error || process.platform === 'win32') this.skip();
      const codes = stdout === HASH ? [] : ['dollar-expansion'];
      assert.deepEqual(codesOf(only('a.md', fence('sh', command))), codes);
      assert.deepEqual(codesOf(only(WORKFLOW, step(`- run: |\n    ${command}`))), codes);
    });
  }
});

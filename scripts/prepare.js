// Builds dist/, and first installs what the build needs if that is missing. It is missing in the GitHub action, and in
// `npm install -g` from a git URL, as pre-commit runs it.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..');
const MODULES = join(ROOT, 'node_modules');
const IMPORTED_PACKAGE = /\b(?:from|import) '((?:@[^/']+\/)?[^/']+)/g;

/** esbuild, and the libraries that it bundles. The tools of the tests are many times their size. */
function buildDependencies() {
  const needed = new Set(['esbuild']);
  for (const file of fs.readdirSync(join(ROOT, 'src'), { recursive: true })) {
    const source = file.endsWith('.ts') ? fs.readFileSync(join(ROOT, 'src', file), 'utf8') : '';
    for (const [, name] of source.matchAll(IMPORTED_PACKAGE)) needed.add(name);
  }
  const { devDependencies } = require('../package.json');
  return Object.fromEntries(Object.entries(devDependencies).filter(([name]) => needed.has(name)));
}

/** With a shorter manifest and the whole lock file, `npm ci` installs only these, at their locked versions. */
function install(dependencies) {
  const folder = fs.mkdtempSync(join(ROOT, '.install-'));
  try {
    fs.writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
    fs.copyFileSync(join(ROOT, 'package-lock.json'), join(folder, 'package-lock.json'));
    // The npm that runs this script passes its own `--global` down.
    execSync('npm ci --global=false --location=project --prefix . --ignore-scripts --no-audit --no-fund', {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    fs.rmSync(MODULES, { recursive: true, force: true });
    fs.renameSync(join(folder, 'node_modules'), MODULES);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

if (!fs.existsSync(join(MODULES, 'esbuild'))) install(buildDependencies());
require('../esbuild');

// Builds every bundle into dist/, or only the named ones: `node esbuild.js cli worker`.
// `--sourcemap` leaves the code readable, for the debugger.
const { mkdirSync, renameSync, writeFileSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { parseArgs } = require('node:util');
const esbuild = require('esbuild');
const { notices } = require('./scripts/packaging/notices');

const DIST = join(__dirname, 'dist');

/** esbuild copies the whole API for each file that imports it, which would be a third of activation. */
const vscodeOnce = {
  name: 'vscode-once',
  setup(build) {
    build.onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'once' ? { path, external: true } : { path, namespace: 'once' },
    );
    build.onLoad({ filter: /^vscode$/, namespace: 'once' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

const FOR_BOTH_HOSTS = { platform: 'browser', external: ['node:*'] };

/** Each becomes `dist/NAME.js`. */
const BUNDLES = new Map([
  [
    'extension',
    { ...FOR_BOTH_HOSTS, entryPoints: ['src/extension.ts'], format: 'cjs', plugins: [vscodeOnce] },
  ],
  ['worker', { ...FOR_BOTH_HOSTS, entryPoints: ['src/worker/main.ts'], format: 'iife' }],
  // `module` first: the UMD build of jsonc-parser hides its imports from a bundler.
  [
    'cli',
    { entryPoints: ['src/cli/main.ts'], platform: 'node', format: 'cjs', mainFields: ['module', 'main'] },
  ],
]);

/** A running editor or test never sees half a file. */
function writeAtomically(path, contents, mode = 0o644) {
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

/** Returns the bundle's code, and the source files that left some in it. */
async function bundle(name, sourcemap) {
  const { outputFiles: files, metafile } = await esbuild.build({
    ...BUNDLES.get(name),
    outfile: join(DIST, `${name}.js`),
    absWorkingDir: __dirname,
    bundle: true,
    target: ['es2022', 'node20'],
    minify: !sourcemap,
    sourcemap,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  for (const { path, text } of files) {
    if (basename(path) !== 'cli.js') writeAtomically(path, text);
    else writeAtomically(path, text.startsWith('#!') ? text : `#!/usr/bin/env node\n${text}`, 0o755);
  }
  const sources = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => path);
  return { code: files.map(({ text }) => text).join('\n'), sources };
}

async function main() {
  const { values, positionals } = parseArgs({
    options: { sourcemap: { type: 'boolean', default: false } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !BUNDLES.has(name));
  if (unknown)
    throw new Error(`No bundle is named ${unknown}. Choose from: ${[...BUNDLES.keys()].join(', ')}.`);

  mkdirSync(DIST, { recursive: true });
  const names = positionals.length > 0 ? positionals : [...BUNDLES.keys()];
  const bundles = await Promise.all(names.map((name) => bundle(name, values.sourcemap)));
  if (positionals.length > 0) return;
  const sources = bundles.flatMap((each) => each.sources);
  const code = bundles.map((each) => each.code).join('\n');
  writeAtomically(join(DIST, 'THIRD-PARTY-NOTICES.txt'), notices(sources, code));
}

main().catch((error) => {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exitCode = 1;
});

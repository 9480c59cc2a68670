// Builds every bundle into dist/, or only the named ones: `node esbuild.js cli worker`.
// `--sourcemap` leaves the code readable, for the debugger.
const { mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { parseArgs } = require('node:util');
const esbuild = require('esbuild');
const { notices } = require('./scripts/packaging/notices');

const DIST = join(__dirname, 'dist');

/** The browser has no threads, files or environment, so its bundle takes the `.web.ts` twins of these three. */
const webTwins = {
  name: 'web-twins',
  setup(build) {
    const editor = join(__dirname, 'src', 'editor');
    build.onResolve({ filter: /^\..*\/(?:spawner|host|disk)$/ }, ({ resolveDir, path }) =>
      dirname(join(resolveDir, path)) === editor ? { path: `${join(resolveDir, path)}.web.ts` } : undefined,
    );
  },
};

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

// `module` first: the UMD build of jsonc-parser hides its imports from a bundler.
const NODE = { platform: 'node', format: 'cjs', mainFields: ['module', 'main'] };

const BUNDLES = new Map([
  ['extension', { ...NODE, entryPoints: ['src/extension.ts'], plugins: [vscodeOnce] }],
  [
    'extension.web',
    {
      platform: 'browser',
      format: 'cjs',
      entryPoints: ['src/extension.ts'],
      plugins: [vscodeOnce, webTwins],
    },
  ],
  [
    'worker',
    { platform: 'browser', format: 'iife', entryPoints: ['src/worker/main.ts'], external: ['node:*'] },
  ],
  ['cli', { ...NODE, entryPoints: ['src/cli/main.ts'] }],
]);

/** A running editor or test never sees half a file. */
function writeAtomically(path, contents, mode = 0o644) {
  const temporary = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

/** Returns the source files that left code in the bundle. */
async function bundle(name, sourcemap) {
  const { outputFiles, metafile } = await esbuild.build({
    ...BUNDLES.get(name),
    absWorkingDir: __dirname,
    outfile: join(DIST, `${name}.js`),
    bundle: true,
    target: ['es2022', 'node20'],
    minify: !sourcemap,
    sourcemap,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  for (const { path, text } of outputFiles) {
    if (basename(path) !== 'cli.js') writeAtomically(path, text);
    else writeAtomically(path, text.startsWith('#!') ? text : `#!/usr/bin/env node\n${text}`, 0o755);
  }
  return Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => path);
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
  const sources = await Promise.all(names.map((name) => bundle(name, values.sourcemap)));
  if (positionals.length > 0) return;
  const code = names.map((name) => readFileSync(join(DIST, `${name}.js`), 'utf8')).join('\n');
  writeAtomically(join(DIST, 'THIRD-PARTY-NOTICES.txt'), notices(sources.flat(), code));
}

main().catch((error) => {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exitCode = 1;
});

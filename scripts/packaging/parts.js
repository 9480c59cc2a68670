// Most of activation is parsing, so each source file that another loads by `import()` or `require()` begins a
// file of its own. Every module is in one file alone.
const { resolve } = require('node:path');
const esbuild = require('esbuild');

/** @typedef {import('esbuild').BuildOptions & { absWorkingDir: string, entryPoints: string[] }} Options */

/**
 * As `esbuild.build`, for one entry. esbuild splits only ES modules, so each part is turned into CommonJS afterwards.
 * @param {Options} options
 */
async function buildInParts(options) {
  const root = options.absWorkingDir;
  const main = resolve(root, options.entryPoints[0] ?? '');
  const names = await lazyFiles(options, root);
  const { outputFiles = [], metafile } = await esbuild.build({
    ...options,
    entryPoints: [
      { in: main, out: 'extension' },
      ...[...names].map(([file, out]) => ({ in: `part:${file}`, out })),
    ],
    format: 'esm',
    splitting: true,
    plugins: [partsPlugin(main, names), ...(options.plugins ?? [])],
  });
  const { target, minify } = options;
  const parts = outputFiles.map(async ({ path, text }) => {
    const supported = { 'dynamic-import': false };
    const { code } = await esbuild.transform(text, { format: 'cjs', target, minify, supported });
    // esbuild exports through getters, which would slow each call from another part. No export is assigned anew.
    return { path, text: `${code}module.exports={...module.exports};\n` };
  });
  return { outputFiles: await Promise.all(parts), metafile };
}

/**
 * The name of each one's part, by its full path.
 * @param {import('esbuild').BuildOptions} options
 * @param {string} root
 */
async function lazyFiles(options, root) {
  const { metafile } = await esbuild.build({ ...options, minify: false, metafile: true });
  const paths = Object.values(metafile.inputs)
    .flatMap(({ imports }) => imports)
    .filter(({ kind, path }) => isLazy(kind) && path.startsWith('src/'))
    .map(({ path }) => path);
  return new Map(
    paths.map((path) => [resolve(root, path), path.slice('src/'.length, -'.ts'.length).replaceAll('/', '-')]),
  );
}

/** @param {string} kind */
function isLazy(kind) {
  return kind === 'dynamic-import' || kind === 'require-call';
}

/**
 * @param {string} main
 * @param {Map<string, string>} names
 * @returns {import('esbuild').Plugin}
 */
function partsPlugin(main, names) {
  return {
    name: 'parts',
    setup(build) {
      build.onResolve({ filter: /^part:/ }, ({ path }) => ({
        path: path.slice('part:'.length),
        namespace: 'part',
      }));
      // As each part imports the entry, all that the entry needs stays in one file.
      build.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
        contents: `import ${JSON.stringify(main)}; export * from ${JSON.stringify(path)};`,
        resolveDir: resolve(path, '..'),
      }));
      build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        const name = isLazy(kind) ? names.get(`${resolve(resolveDir, path)}.ts`) : undefined;
        return name ? { path: `./${name}.js`, external: true } : undefined;
      });
    },
  };
}

module.exports = { buildInParts };

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { ROOT } from '../support/paths';

/** Where the extension runs: in a Node process, or in a Web Worker as on vscode.dev. */
export type Host = 'node' | 'web';

const SUITE = join(ROOT, 'test', 'editor');

const HOST_OPTIONS: Record<Host, BuildOptions> = {
  node: { platform: 'node', mainFields: ['module', 'main'] },
  web: {
    platform: 'browser',
    alias: { 'node:assert/strict': './test/support/web-assert.ts' },
    inject: ['./test/support/web-process.ts'],
    define: { global: 'globalThis' },
  },
};

/** Mocha's UMD build lies in an ES module package, so its `module.exports` would replace the bundle's. */
const mochaAsGlobal: Plugin = {
  name: 'mocha-as-global',
  setup: (bundler) =>
    bundler.onLoad({ filter: /mocha[\\/]mocha\.js$/ }, ({ path }) => ({
      contents: `((exports, define) => {\n${readFileSync(path, 'utf8')}\n})();`,
    })),
};

/** A scan goes on marking closed files, so the tests that start one come last, led by the one for the first scan. */
function turnOf(name: string): number {
  if (name === 'workspace.test.ts') return 1;
  return readFileSync(join(SUITE, name), 'utf8').includes('scanWorkspace') ? 2 : 0;
}

/** Bundles every `.test.ts` file under test/editor with the runner, as a module that exports `run()`. */
export async function bundleSuite(host: Host, outfile: string, grep = ''): Promise<void> {
  const files = readdirSync(SUITE, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.test.ts'),
  );
  const loads = files
    .sort()
    .sort((a, b) => turnOf(a) - turnOf(b))
    .map((name) => `require(${JSON.stringify(join(SUITE, name))});`);
  const contents = `import { runSuite } from './index';
    export const run = () => runSuite(() => { ${loads.join('\n')} }, ${JSON.stringify(grep)});`;
  await build({
    ...HOST_OPTIONS[host],
    stdin: { contents, resolveDir: SUITE },
    absWorkingDir: ROOT,
    outfile,
    bundle: true,
    format: 'cjs',
    target: 'es2022',
    external: ['vscode'],
    loader: { '.jsonl': 'text', '.pem': 'text', '.txt': 'text' },
    plugins: [mochaAsGlobal],
    logLevel: 'error',
  });
}

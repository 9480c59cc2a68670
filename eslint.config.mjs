import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layerZones } from './scripts/layers.mjs';

const NODE = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This code also runs in a browser.',
};
const VSCODE = { regex: '^vscode$', message: 'Only src/editor talks to VS Code.' };
const NODE_GLOBALS = ['Buffer', 'process', '__dirname', '__filename', 'global', 'setImmediate'].map(
  (name) => ({
    name,
    message: NODE.message,
  }),
);
const CLOCK = 'The core never reads the clock: take the time as an argument.';

/** A relative import that leads into one of the named parts of src. */
const layers = (...names) => ({
  regex: `^(\\./|(\\.\\./)+)(src/)?(${names.join('|')})(/|$)`,
  message: 'Imports point inwards: see docs/architecture.md.',
});

/** Forbids the patterns in static imports, and in `import()`, which the built-in rule does not see. */
function boundary(files, patterns, moreSyntax = []) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic, ...moreSyntax],
    },
  };
}

const WORKER_INSIDES = {
  regex: '/worker/main$|/hashes/algorithms/|/stores/readers/',
  message: 'Hashing and the reading of stores run in the worker: go through worker/client.',
};

/** `no-cycle` passes over type imports, but a circle of types is as hard to read as any other. */
const typeImportsCount = {
  meta: { name: 'type-imports-count' },
  parseForESLint(code, options) {
    const result = tseslint.parser.parseForESLint(code, options);
    for (const node of result.ast.body.filter(({ type }) => type === 'ImportDeclaration')) {
      for (const each of [node, ...node.specifiers]) each.importKind = 'value';
    }
    return result;
  },
};

export default defineConfig(
  { ignores: ['dist', '.vscode-test', 'test/fixtures'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['test/**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[object.name=/^(describe|it)$/][property.name=/^(only|skip)$/]',
          message: 'Every test runs.',
        },
      ],
    },
  },
  {
    files: ['{src,scripts}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },

  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    languageOptions: { parser: typeImportsCount },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js', '.json'] })],
    },
    rules: {
      'import-x/no-mutable-exports': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: layerZones() }],
    },
  },
  boundary(
    ['src/core/**'],
    [NODE, VSCODE, layers('worker', 'disk', 'editor', 'cli', 'extension')],
    [
      { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: CLOCK },
      { selector: 'CallExpression[callee.name="Date"]', message: CLOCK },
      {
        selector: 'MemberExpression[object.name=/^(Date|performance)$/][property.name="now"]',
        message: CLOCK,
      },
    ],
  ),
  boundary(['src/worker/**'], [NODE, VSCODE, layers('editor', 'cli', 'extension')]),
  // The two ends of a Node worker thread.
  boundary(['src/worker/{main,node-spawner}.ts'], [VSCODE, layers('editor', 'cli', 'extension')]),
  boundary(['src/editor/**'], [NODE, WORKER_INSIDES, layers('cli', 'extension')]),
  boundary(['src/disk/**'], [VSCODE, layers('worker', 'editor', 'cli', 'extension')]),
  boundary(['src/cli/**'], [VSCODE, layers('editor', 'extension')]),
  boundary(['src/extension.ts'], [NODE, layers('core', 'worker', 'cli')]),
  {
    files: ['src/{core,editor}/**', 'src/extension.ts'],
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS], 'no-console': 'error' },
  },
);

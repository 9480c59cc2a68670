import { memoized } from '../memoize';
import type { EnvLoader } from '../model/credential';
import { decodeText, isBinary } from '../text/decode';
import { parseObject } from '../text/json';
import { fileNameOf, languageOf, type Language } from '../text/language';
import { composeVariablesOf, isYaml } from './compose-env';
import { foldersOf, pathIn, type FileTree } from './file-tree';

const MANIFEST = 'package.json';

/** A package that expands `$` in `.env`. test/fixtures/env-loaders.jsonl has what each one does. */
interface Expander extends EnvLoader {
  packages: string[];
  /** Before this major version of its first package, any word after a `$` was a variable. */
  namesSince?: number;
  /** It reads whatever file it is given, and not only `.env` and `.env.*`. */
  readsAnyName?: boolean;
  /** Beside another reader of the file, it is only known to serve the variables that begin so; or none. */
  beside?: string | null;
}

// The first that is listed decides.
const EXPANDERS: Expander[] = [
  { packages: ['next', '@next/env'], name: 'Next.js', expands: 'from-last' },
  {
    packages: ['dotenv-expand'],
    name: 'dotenv-expand',
    expands: 'names',
    namesSince: 12,
    readsAnyName: true,
  },
  {
    packages: ['@dotenvx/dotenvx'],
    name: 'dotenvx',
    expands: 'names',
    sparesSingleQuotes: true,
    readsAnyName: true,
  },
  { packages: ['expo', '@expo/env'], name: 'Expo', expands: 'words', beside: 'EXPO_PUBLIC_' },
  { packages: ['react-scripts'], name: 'Create React App', expands: 'words', beside: 'REACT_APP_' },
  { packages: ['@vue/cli-service'], name: 'Vue CLI', expands: 'words', beside: 'VUE_APP_' },
  {
    packages: ['dotenv-cli'],
    name: 'dotenv-cli',
    expands: 'names',
    namesSince: 11,
    readsAnyName: true,
    beside: null,
  },
  {
    packages: ['vite', 'astro', '@sveltejs/kit'],
    name: 'Vite',
    expands: 'names',
    namesSince: 6,
    beside: 'VITE_',
  },
  { packages: ['@rsbuild/core'], name: 'Rsbuild', expands: 'names', beside: 'PUBLIC_' },
  { packages: ['@types/bun', 'bun-types'], name: 'Bun', expands: 'words', beside: null },
];

/** These leave a hash as it is, and an escape too. @nestjs/config expands only where the code asks it to. */
const PLAIN_READERS = ['dotenv', 'dotenv-flow', 'env-cmd', 'nuxt', 'c12', '@nestjs/config'];
const OTHER_MANIFESTS =
  /^(?:composer\.json|Gemfile|pyproject\.toml|requirements\.txt|Pipfile|manage\.py|go\.mod|Cargo\.toml|pom\.xml|build\.gradle(?:\.kts)?|mix\.exs|.*\.csproj)$/;

export function isEnvFile(path: string): boolean {
  return /env/i.test(path) && languageOf(path, '') === 'dotenv';
}

/** Compose's `env_file` may name any file. These are the names and folders that people give one. */
const ENV_FILE_ELSEWHERE =
  /(?:^|[/._-])(?:envs?|envfile|dotenv|environments?|vars|variables|secrets?)(?:$|[._-][^/]*$|(?:\/[^/]+){1,2}$)|\.(?:conf|cfg)$/i;
const SETTINGS_LANGUAGES: Language[] = ['other', 'ini', 'properties', 'serverConfiguration'];

export function mayHaveEnvLoader(path: string): boolean {
  return (
    isEnvFile(path) || (ENV_FILE_ELSEWHERE.test(path) && SETTINGS_LANGUAGES.includes(languageOf(path, '')))
  );
}

/** Whether a change to this file may change the loader of another. */
export function mayNameEnvLoader(path: string): boolean {
  return (fileNameOf(path) === MANIFEST || isYaml(path)) && !path.includes('/node_modules/');
}

/** What expands `$` in an env file. Undefined if nothing certainly does. */
export async function envLoaderOf(files: FileTree, path: string): Promise<EnvLoader | undefined> {
  const tree = { ...files, list: memoized((folder) => files.list(folder)) };
  const [loader, compose] = await Promise.all([
    isEnvFile(path) ? packageLoaderOf(tree, path) : undefined,
    composeVariablesOf(tree, path),
  ]);
  return compose ? { name: 'Compose', ...loader, compose } : loader;
}

/** The same for a scan, which has no use for it unless a hash in the saved file may hold a `$`. */
export async function envLoaderIfNeeded(tree: FileTree, path: string): Promise<EnvLoader | undefined> {
  if (!mayHaveEnvLoader(path)) return undefined;
  const text = await tree.read(path, isBinary).then(decodeText, () => '');
  return /\$[^\s{$]*\$|\$[\w./+]{16}/.test(text) ? envLoaderOf(tree, path) : undefined;
}

/** By the nearest `package.json`. */
async function packageLoaderOf(tree: FileTree, path: string): Promise<EnvLoader | undefined> {
  for (const folder of foldersOf(path).reverse()) {
    const names = (await tree.list(folder).catch(() => [])).map(({ name }) => name);
    const hasOtherLanguage = names.some((name) => OTHER_MANIFESTS.test(name));
    if (names.includes(MANIFEST)) {
      const manifest = await tree.read(pathIn(folder, MANIFEST)).then(decodeText, () => '');
      return loaderIn(manifest, fileNameOf(path), hasOtherLanguage);
    }
    if (hasOtherLanguage) return undefined;
  }
  return undefined;
}

function loaderIn(manifest: string, fileName: string, hasOtherLanguage: boolean): EnvLoader | undefined {
  const { dependencies, devDependencies, scripts } = parseObject(manifest)?.values ?? {};
  const versions = new Map([...entriesOf(dependencies), ...entriesOf(devDependencies)]);
  const hasOtherReader =
    hasOtherLanguage ||
    PLAIN_READERS.some((name) => versions.has(name)) ||
    entriesOf(scripts).some(([, script]) => /\b(?:node|tsx)\b.* --env-file/.test(script));

  const expander = EXPANDERS.find(
    ({ packages, readsAnyName, beside }) =>
      packages.some((name) => versions.has(name)) &&
      (readsAnyName || /^\.env(?:\.|$)/.test(fileName)) &&
      !(hasOtherReader && beside === null),
  );
  if (!expander) return undefined;
  const { name, packages, expands, namesSince = 0, sparesSingleQuotes, beside } = expander;
  const major = Number(/^[\^~=v]?(\d+)/.exec(versions.get(packages[0] ?? '') ?? '')?.[1] ?? Infinity);
  return {
    name,
    // Of the older versions, dotenv-expand 10 expands the least.
    expands: major < namesSince ? 'from-last' : expands,
    sparesSingleQuotes,
    onlyPrefix: (hasOtherReader && beside) || undefined,
  };
}

function entriesOf(value: unknown): [string, string][] {
  return typeof value === 'object' && value
    ? Object.entries(value).map(([key, each]) => [key, String(each)])
    : [];
}

import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { planHash } from '../core/formats/hashes/plan';
import { InputError } from '../core/input-error';
import { MAX_FILE_BYTES } from '../core/limits';
import { readSettings, type HashPolicy, type Settings } from '../core/model/settings';
import { decodeText } from '../core/text/decode';
import { positionFinder } from '../core/text/lines';
import { warn } from './io/output';
import { readFileBorrowed } from './io/read-file';
import { errorCode, reasonOf } from './io/system-error';
import { didYouMean } from './suggest';

const SETTINGS_PATH = '.vscode/settings.json';

type Tree = Record<string, unknown>;

/**
 * The settings of the working directory. Only the keys that `isWanted` accepts are read, so that a bad
 * value stops no command that does not use it, or whose flag replaces it.
 */
export function loadSettings(isWanted: (key: string) => boolean): Settings {
  const tree = readTree();
  const known: string[] = [];
  const { settings, complaints } = readSettings((key) => {
    known.push(key);
    const value = key.split('.').reduce((node, name) => (isTree(node) ? node[name] : undefined), tree);
    return isWanted(key) ? value : undefined;
  });
  if (complaints.length > 0) throw new InputError(`${SETTINGS_PATH}: ${complaints.join(' ')}`);

  // Not an error: a newer extension may know the key.
  const [stray] = strayKeys(tree, '', known);
  if (stray !== undefined) {
    const keys = known.map((key) => `credlens.${key}`);
    const fault = `credlens.${stray} is not a setting.${didYouMean(`credlens.${stray}`, keys)}`;
    warn(`${SETTINGS_PATH}: ${fault} The settings are ${keys.join(', ')}.`);
  }
  return settings;
}

/** Everything under `credlens`, however the file splits a key between dots and nested objects. */
function readTree(): unknown {
  const text = readText();
  if (!text.includes('"credlens')) return undefined;
  const errors: ParseError[] = [];
  const tree = Object.create(null) as Tree;
  try {
    const content: unknown = parse(text, errors, { allowTrailingComma: true });
    if (isTree(content)) merge(tree, content);
  } catch {
    throw new InputError(`${SETTINGS_PATH} is nested too deeply.`);
  }
  if (errors[0]) {
    const { line, column } = positionFinder(text)(errors[0].offset);
    const fault = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new InputError(`${SETTINGS_PATH}:${line}:${column}: not valid JSON (${fault}).`);
  }
  return tree.credlens;
}

function readText(): string {
  try {
    return decodeText(readFileBorrowed(SETTINGS_PATH, { limit: MAX_FILE_BYTES }));
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return '';
    throw new InputError(`Cannot read ${SETTINGS_PATH}: ${reasonOf(error)}.`);
  }
}

function merge(target: Tree, source: Tree): void {
  const branch = (node: Tree, name: string): Tree =>
    (isTree(node[name]) ? node[name] : (node[name] = Object.create(null))) as Tree;
  for (const [key, value] of Object.entries(source)) {
    const names = key.split('.');
    const last = names.pop() ?? '';
    const parent = names.reduce(branch, target);
    if (isTree(value)) merge(branch(parent, last), value);
    else parent[last] = value;
  }
}

function strayKeys(node: unknown, prefix: string, known: string[]): string[] {
  return Object.entries(isTree(node) ? node : {}).flatMap(([name, value]) => {
    const key = prefix + name;
    if (known.includes(key)) return [];
    const isSection = isTree(value) && known.some((candidate) => candidate.startsWith(`${key}.`));
    return isSection ? strayKeys(value, `${key}.`, known) : [key];
  });
}

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Hashes are compared with the policy, so a mistyped one would give wrong results without a word. */
export function checkPolicy({ scheme, parameters }: HashPolicy): void {
  if (scheme !== undefined) check('scheme', () => planHash(scheme, {}));
  for (const [id, values] of Object.entries(parameters)) check('parameters', () => planHash(id, values));
}

function check(key: string, plan: () => void): void {
  try {
    plan();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${SETTINGS_PATH}: credlens.hash.${key}: ${error.message}`);
  }
}

import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { InputError } from '../input-error';
import { SETTING_KEYS } from '../model/settings';
import { positionFinder } from '../text/lines';

export const SETTINGS_FILE = '.vscode/settings.json';

/** What one place sets, by key without `credlens.`. The values are not checked yet, and a key may be unknown. */
export type SettingValues = Record<string, unknown>;

type Tree = Record<string, unknown>;

/** Everything under `credlens`, however the file splits a key between dots and nested objects. */
export function parseSettingsFile(text: string, name: string): SettingValues {
  return text.includes('"credlens')
    ? Object.fromEntries(entriesUnder(settingsTree(text, name).credlens, ''))
    : {};
}

/** All the settings of a file. It throws, with the place, if the text is not valid. */
export function settingsTree(text: string, name: string): Tree {
  const errors: ParseError[] = [];
  const tree = Object.create(null) as Tree;
  try {
    const content: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (isTree(content)) merge(tree, content);
  } catch {
    throw new InputError(`${name} is nested too deeply.`);
  }
  if (errors[0]) {
    const { line, column } = positionFinder(text)(errors[0].offset);
    const fault = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new InputError(`${name}:${line}:${column}: not valid JSON (${fault}).`);
  }
  return tree;
}

/** As in VS Code, an object such as `problems` is merged by its keys, and any other value is replaced. */
export function overlaid(outer: SettingValues, inner: SettingValues): SettingValues {
  const merged = Object.entries(inner).map(([key, value]): [string, unknown] => {
    const before = outer[key];
    return [key, isTree(before) && isTree(value) ? { ...before, ...value } : value];
  });
  return { ...outer, ...Object.fromEntries(merged) };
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

function entriesUnder(node: unknown, prefix: string): [string, unknown][] {
  return Object.entries(isTree(node) ? node : {}).flatMap(([name, value]): [string, unknown][] => {
    const key = prefix + name;
    const isSection = isTree(value) && SETTING_KEYS.some((known) => known.startsWith(`${key}.`));
    return isSection ? entriesUnder(value, `${key}.`) : [[key, value]];
  });
}

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

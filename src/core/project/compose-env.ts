// Which variables of an env file Compose reads, going by the Compose files around it.
import type { EnvLoader } from '../model/credential';
import { decodeText } from '../text/decode';
import { fileNameOf, languageOf, lexed } from '../text/language';
import { nodeAt, yamlOutline, type YamlNode } from '../text/yaml-outline';
import { folderOfPath, foldersOf, pathIn, type FileTree } from './file-tree';

/** Folders whose Compose files often reach for an env file outside. */
const COMPOSE_FOLDER = /docker|compose|container|^\.?(?:deploy\w*|infra\w*|(?:dev)?ops|ci|dev|local)$/i;
const TEMPLATE = /\.(?:example|sample|template|dist)$/;
const MAX_OTHER_YAML = 20;
const MAX_READ = 256 * 1024;

interface EnvFileEntry {
  named: string;
  isRaw: boolean;
}

export const isYaml = (path: string): boolean => /\.ya?ml$/i.test(path);

/** `all` if a service names the file in `env_file`. For the `.env` beside a Compose file, those that it uses. */
export async function composeVariablesOf(tree: FileTree, path: string): Promise<EnvLoader['compose']> {
  const variables = new Set<string>();
  for (const file of await yamlFilesAround(tree, path)) {
    const text = await tree.read(file, (head) => head.length >= MAX_READ).then(decodeText, () => '');
    if (languageOf(file, text) !== 'compose') continue;
    const folder = folderOfPath(file);
    const plain = withoutComments(text);
    const nodes = yamlOutline(plain);
    const entry = envFilesIn(plain, nodes).find(({ named }) => isSamePath(pathIn(folder, named), path));
    if (entry) return entry.isRaw ? 'raw' : 'all';
    if (path === pathIn(folder, '.env')) for (const name of variablesIn(plain, nodes)) variables.add(name);
  }
  return variables.size > 0 ? [...variables].sort() : undefined;
}

async function yamlFilesAround(tree: FileTree, path: string): Promise<string[]> {
  async function filesIn(folder: string, depth: number): Promise<string[]> {
    const entries = await tree.list(folder).catch(() => []);
    const yaml = entries.filter(({ name, isFolder }) => !isFolder && isYaml(name)).map(({ name }) => name);
    const named = yaml.filter((name) => languageOf(name, '') === 'compose');
    const others = yaml
      .filter((name) => !named.includes(name) && !/^\.|lock/.test(name))
      .slice(0, MAX_OTHER_YAML);
    const inner = entries.filter(({ name, isFolder }) => isFolder && depth < 2 && COMPOSE_FOLDER.test(name));
    const below = await Promise.all(inner.map(({ name }) => filesIn(pathIn(folder, name), depth + 1)));
    return [...[...named, ...others].map((name) => pathIn(folder, name)), ...below.flat()];
  }
  const lists = await Promise.all(
    foldersOf(path)
      .reverse()
      .map((folder) => filesIn(folder, 0)),
  );
  return [...new Set(lists.flat())];
}

function withoutComments(text: string): string {
  let [plain, copied] = ['', 0];
  for (const { start, end, quoting } of lexed(text, 'compose').spans) {
    if (quoting !== 'comment') continue;
    plain += text.slice(copied, start);
    copied = end;
  }
  return plain + text.slice(copied);
}

function scalarOf(text: string, { scalar }: YamlNode): string {
  return scalar ? text.slice(scalar.start, scalar.end).trim() : '';
}

/** In short or long form, as a block, in brackets or behind an alias. */
function envFilesIn(text: string, nodes: YamlNode[]): EnvFileEntry[] {
  const anchored = (name: string): YamlNode | undefined =>
    nodes.find(({ start }) => new RegExp(`^.*&${name}(?!\\S)`).test(text.slice(start, start + 200)));
  function entriesIn(node: YamlNode, mayFollow: boolean): string[] {
    const written = scalarOf(text, node);
    const alias = mayFollow && /^\*([\w-]+)$/.exec(written)?.[1];
    const target = alias && anchored(alias);
    if (target) return entriesIn(target, false);
    if (nodeAt(node.children, 'path'))
      return [`{${node.children.map((each) => `${each.key}: ${scalarOf(text, each)}`).join()}}`];
    return [written, ...node.children.flatMap((each) => entriesIn(each, mayFollow))];
  }
  const listed = nodes
    .flatMap((node) => (node.key === 'env_file' ? entriesIn(node, true) : []))
    .join()
    .replace(/\$\{\w+:?-([^}]*)\}/g, '$1')
    .replace(/\$\{\w+\}|\$\w+/g, '*')
    .replace(/["']/g, '');
  return (listed.match(/\{[^{}]*\}|[^\s,[\]{}][^,[\]{}]*/g) ?? []).map((entry) => ({
    named: (/path: ([^,}]*)/.exec(entry)?.[1] ?? entry).trim(),
    isRaw: entry.includes('format: raw'),
  }));
}

/** In `named`, `*` stands for a variable, as in `.env.${STAGE}`. One that is nothing else could be any file. */
function isSamePath(named: string, path: string): boolean {
  const parts: string[] = [];
  for (const part of named.split(/[\\/]/)) {
    if (part === '..' && parts.pop() === undefined) return false;
    if (part !== '..' && part !== '.' && part !== '') parts.push(part);
  }
  if (/^\**$/.test(fileNameOf(named))) return false;
  const [head = '', ...rest] = parts.join('/').split('*');
  return rest.length === 0
    ? head === path
    : path.startsWith(head) && path.endsWith(rest.at(-1) ?? '') && !TEMPLATE.test(path);
}

/** Those that it interpolates, and those that `environment` or `args` names with no value. */
function variablesIn(text: string, nodes: YamlNode[]): string[] {
  const interpolated = Array.from(text.matchAll(/\$\$|\$\{?([A-Za-z_]\w*)/g), (match) => match[1] ?? '');
  const passedOn = nodes.flatMap((node) => {
    const written = scalarOf(text, node);
    if (/^(?:environment|args)$/.test(node.key)) return written.split(/[\s,[\]"']+/);
    if (!/^(?:environment|args)$/.test(node.parent?.key ?? '')) return [];
    return node.key === '-'
      ? [written.replace(/["']/g, '')]
      : /^(?:|~|null)$/.test(written)
        ? [node.key]
        : [];
  });
  return [...interpolated, ...passedOn].filter((name) => /^\w+$/.test(name));
}

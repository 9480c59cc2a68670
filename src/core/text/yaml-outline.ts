import { countWhile, matchAt, type TextRange } from './range';

/** A key or a list item of YAML in block style. Flow collections count as scalars. */
export interface YamlNode {
  /** `-` for a list item. */
  key: string;
  start: number;
  indent: number;
  parent?: YamlNode;
  children: YamlNode[];
  /** As written: with its quotes or its `|`, and with any comment after it. */
  scalar?: TextRange;
}

const LINE = /( *)([^\r\n]*)(?:\r\n?|\n|$)/g;
const DASH_OR_KEY =
  /-(?:[ \t]+|$)|(?:(["'])(?<quoted>[^"']{1,200})\1|(?<plain>[^\s"'#[{|>][^\s#]{0,200}?)) ?:(?:[ \t]+|$)/y;
const ANCHOR_OR_TAG = /(?:[&!]\S*(?:[ \t]+|$)){0,2}/y;

/** Every node in order. What it cannot follow becomes the scalar of the node before. */
export function yamlOutline(text: string): YamlNode[] {
  const nodes: YamlNode[] = [];
  for (const { 1: margin = '', 2: line = '', index } of text.matchAll(LINE)) {
    const start = index + margin.length;
    let node = nodes.at(-1);
    if (line.trim() === '') continue;
    if (node?.scalar && margin.length > node.indent) {
      node.scalar.end = start + line.length;
      continue;
    }
    let at = 0;
    for (let found; (found = matchAt(DASH_OR_KEY, line, at));) {
      const key = found.groups?.quoted ?? found.groups?.plain ?? '-';
      node = attached({ key, start: start + at, indent: margin.length + at, children: [] }, node);
      nodes.push(node);
      at += found[0].length;
      if (key !== '-') break;
    }
    at += matchAt(ANCHOR_OR_TAG, line, at)?.[0].length ?? 0;
    if (node && at < line.length && line[at] !== '#' && margin.length + at > node.indent) {
      node.scalar = { start: start + at, end: start + line.length };
    }
  }
  return nodes;
}

function attached(node: YamlNode, previous: YamlNode | undefined): YamlNode {
  // A list may stand level with its key.
  const holds = ({ key, indent }: YamlNode): boolean =>
    indent < node.indent || (indent === node.indent && node.key === '-' && key !== '-');
  let parent = previous;
  while (parent && !holds(parent)) parent = parent.parent;
  parent?.children.push(node);
  node.parent = parent;
  return node;
}

/** The node whose scalar holds an offset. */
export function scalarAt(
  nodes: readonly YamlNode[],
  offset: number,
): (YamlNode & { scalar: TextRange }) | undefined {
  const node = nodes[countWhile(nodes, ({ start }) => start <= offset) - 1];
  const scalar = node?.scalar;
  return scalar && scalar.start <= offset && offset < scalar.end ? { ...node, scalar } : undefined;
}

export function nodeAt(nodes: readonly YamlNode[] | undefined, ...keys: string[]): YamlNode | undefined {
  const [key, ...rest] = keys;
  const node = nodes?.find((each) => each.key === key);
  return rest.length > 0 ? nodeAt(node?.children, ...rest) : node;
}

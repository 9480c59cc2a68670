import type { KeptQuotes, Origin } from '../model/credential';
import type { TextRange } from '../text/range';
import { scalarAt, yamlOutline, type YamlNode } from '../text/yaml-outline';

const MAX_ITEM = 4096;

// A value in one pair of quotes of its own, by the way in which YAML's string around it is written.
const PLAIN_ITEM = /^([\w.-]+=)(["'])(?:(?!\2).)*\2(?=[ \t]*$|[ \t]+#)/;
const IN_DOUBLE = /^("(?:[\w.-]+=)?)('|\\")(?:(?!\2)[^"])*\2(?=")/;
const IN_SINGLE = /^('(?:[\w.-]+=)?)("|'')(?:(?!\2)[^'])*\2(?=')/;
const FLOW_ITEM = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^\s,[\]][^,[\]\r\n]*/g;

/** Tells the quotes around a hash that are part of its value, and reach the verifier with it. */
export function keptQuotesIn(
  text: string,
  { language, envLoader }: Origin,
): (hash: TextRange) => KeptQuotes | undefined {
  if (language === 'passwords' || envLoader?.compose === 'raw') {
    return ({ start, end }) =>
      /^[:=](["'])\1$/.test(text.slice(start - 2, start) + text.charAt(end))
        ? { before: 1, after: 1, width: 1 }
        : undefined;
  }
  if (language !== 'compose') return () => undefined;

  let nodes: YamlNode[] | undefined;
  return ({ start, end }) => {
    const item = environmentItemAt(text, (nodes ??= yamlOutline(text)), start);
    if (!item || item.end - item.start > MAX_ITEM) return undefined;
    const [written = ''] = text.slice(item.start, item.end).split(/[\r\n]/, 1);
    const [whole, lead = '', quote = ''] =
      (item.isListed ? PLAIN_ITEM.exec(written) : null) ??
      IN_DOUBLE.exec(written) ??
      IN_SINGLE.exec(written) ??
      [];
    // In a mapping, `A: "B='…'"` is a value that only holds quotes.
    if (whole === undefined || lead.endsWith('=') !== item.isListed) return undefined;
    const after = item.start + whole.length - end;
    return after > 0 ? { before: start - item.start - lead.length, after, width: quote.length } : undefined;
  };
}

function environmentItemAt(
  text: string,
  nodes: YamlNode[],
  offset: number,
): (TextRange & { isListed: boolean }) | undefined {
  const node = scalarAt(nodes, offset);
  if (node?.parent?.key === 'environment') return { ...node.scalar, isListed: node.key === '-' };
  if (node?.key !== 'environment' || text[node.scalar.start] !== '[') return undefined;
  const { start, end } = node.scalar;
  for (const { 0: item, index } of text.slice(start, Math.min(end, start + MAX_ITEM)).matchAll(FLOW_ITEM)) {
    const range = { start: start + index, end: start + index + item.length };
    if (offset < range.end) return { ...range, isListed: true };
  }
  return undefined;
}

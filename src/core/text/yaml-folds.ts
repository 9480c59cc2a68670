import type { Cut } from './layer';

// Indentation, list dashes, a key: whatever precedes a scalar on its first line.
const LEAD = /^( *(?:- +){0,8}?)(?:(?:- +)?[\w"'][^:#]{0,200}:(?: +|$)|-(?: +|$))/;

/** The line breaks that YAML reads as a space: in `>` blocks, and in plain and quoted scalars. */
export function yamlFolds(text: string): Cut[] {
  const cuts: Cut[] = [];
  let scalar: { indent: number; style: string } | undefined;
  let foldFrom: number | undefined;

  let next = 0;
  for (const line of text.split(text.includes('\r') ? /\r\n?|\n/ : '\n')) {
    const index = next;
    next += line.length + (text.startsWith('\r\n', index + line.length) ? 2 : 1);
    const indent = line.search(/[^ ]/);
    const lead = line[indent] === '-' || line.includes(':') ? LEAD.exec(line) : null;
    const inBlock = scalar?.style === '|' || scalar?.style === '>';
    if (indent < 0) {
      foldFrom = undefined;
    } else if (scalar && indent > scalar.indent && (inBlock || (!lead && line[indent] !== '#'))) {
      if (foldFrom !== undefined) cuts.push({ start: foldFrom, end: index + indent, plain: ' ' });
      foldFrom = scalar.style === '|' || line.endsWith('\\') ? undefined : index + line.length;
    } else {
      const style = lead ? line.charAt(lead[0].length) : '';
      scalar = style === '' || '#{[&'.includes(style) ? undefined : { indent, style };
      foldFrom = '|>'.includes(style) || line.endsWith('\\') ? undefined : index + line.length;
    }
  }
  return cuts;
}

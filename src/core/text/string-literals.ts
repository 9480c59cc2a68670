import { countWhile, type TextRange } from './range';

// Every closer is optional, so that an unclosed string runs to the end and nothing is read twice.
const END = '$(?![^])';
const PREFIX = String.raw`(?:\b(?:[bBrRuUfFLEN]|[bBrRfF]{2}|u8)|[@$]{1,2})?`;
const NOT_AN_APOSTROPHE = String.raw`(?<![\p{L}\d])`;

const onOneLine = (quote: string): string => String.raw`${quote}(?:[^${quote}\\\r\n]|\\\r?[^])*${quote}?`;
const overLines = (quote: string): string => String.raw`${quote}(?:[^${quote}\\]|\\[^])*${quote}?`;

const ON_ONE_LINE = [PREFIX + onOneLine('"'), NOT_AN_APOSTROPHE + PREFIX + onOneLine("'"), '`[^`\\r\\n]+`'];
const QUOTED = [PREFIX + overLines('"'), NOT_AN_APOSTROPHE + PREFIX + overLines("'")];
const TRIPLE = String.raw`${PREFIX}(?<triple>"""|''')[^]*?(?:\k<triple>|${END})`;
const TEMPLATE = '(?<!`)`(?![;,)]+$)(?:[^`\\\\]|\\\\[^])*`?';
const RAW = [
  String.raw`\bb?r(?<hashes>#{1,8})"[^]*?(?:"\k<hashes>|${END})`,
  String.raw`\bR"(?<tag>\w{0,16})\([^]*?(?:\)\k<tag>"|${END})`,
  String.raw`\$?@\$?"(?:[^"]|"")*"?`,
];
// `a << b` shifts or appends, so only a word that is quoted, upper case or after a sign opens one.
const HERE_DOCUMENT = String.raw`(?<!<)<<(?:[-~] ?['"]?|['"]|<['"]?|(?= ?[A-Z]{3}) ?)(?<word>[A-Za-z_]\w{0,63})\b[^]*?(?:^[ \t]{0,200}\k<word>\b|${END})`;
const YAML_BLOCK = String.raw`[|>](?=[-+\d]{0,2} *(?: #|$))(?<=^(?<indent> *)(?! )(?:.{0,200}:|-) +.).*(?:\r?\n(?:\k<indent> .*| *$))+`;
const COMMENT = String.raw`(?<!\S)(?://|#|--(?= ))(?<comment>.*)|(?<!\S)/\*(?<block>[^]*?)(?:\*/|${END})`;

/** The forms that span lines, by the file's extension or the name of its language. */
const OVER_LINES: [RegExp, string[]][] = [
  [/^(?:[cm]?[jt]sx?|(?:java|type)script(?:react)?|go|vue|svelte|astro)$/, [TEMPLATE]],
  [/^(?:pyi?|python|java|kts?|swift|scala|groovy|gradle|dart|toml|exs?|jl|feature)$/, [TRIPLE]],
  [/^(?:cs|csharp|[ch](?:pp|xx)?|cc)$/, [TRIPLE, ...RAW]],
  [/^(?:rs|rust)$/, [...RAW, overLines('"')]],
  [/^(?:(?:ba|z)?sh|shellscript|php|rb|ruby|pl|perl|sql|env|dotenv)$/, [HERE_DOCUMENT, ...QUOTED]],
  [/^(?:tf|tfvars|hcl|dockerfile)$/, [HERE_DOCUMENT]],
  [/^(?:ya?ml|dockercompose|github-actions-workflow)$/, [YAML_BLOCK]],
];

/**
 * Reads the text once, and then tells the string literal, quotes and prefix included, that holds an offset.
 * `dialects` are names of the text's language, such as `ts` or `shellscript`; the first known one counts.
 */
export function stringLiteralsIn(
  text: string,
  dialects: string[],
): (offset: number) => TextRange | undefined {
  const [forms = []] = dialects.flatMap((name) =>
    OVER_LINES.filter(([names]) => names.test(name)).map(([, each]) => each),
  );
  const literals = literalsOf(text, 0, [...(forms.length > 0 ? [COMMENT] : []), ...forms, ...ON_ONE_LINE]);
  return (offset) => {
    const literal = literals[countWhile(literals, ({ start }) => start <= offset) - 1];
    return literal && offset < literal.end ? literal : undefined;
  };
}

function literalsOf(text: string, offset: number, forms: string[]): TextRange[] {
  return [...text.matchAll(new RegExp(forms.join('|'), 'gmu'))].flatMap(({ 0: whole, index, groups }) => {
    const start = offset + index;
    // Code that is commented out still reads as code.
    const isComment = (groups?.comment ?? groups?.block) !== undefined;
    return isComment ? literalsOf(whole, start, ON_ONE_LINE) : [{ start, end: start + whole.length }];
  });
}

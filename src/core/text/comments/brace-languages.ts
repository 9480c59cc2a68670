import {
  allAfter,
  ANY_LINE,
  between,
  CHARACTER,
  CONTINUATION,
  embedded,
  ESCAPE,
  hereDocument,
  lineComment,
  literally,
  nesting,
  quoted,
  quotedLine,
  re,
  START_OF_TEXT,
  type Grammar,
} from './grammar';
import { END_OF_TEXT, type Rule } from './spans';

const blockComment = (): Rule => between(re`/\*`, re`\*/`);
const nestedComment = (): Rule => nesting(re`/\*`, re`\*/`);

function slashed(...rules: Rule[]): Grammar {
  return { comment: ['//'], rules: [lineComment('//'), ...rules], after: ANY_LINE };
}

/** Closed by its quotes and as many `#` as opened it. */
function hashFenced(start: string): Rule {
  return { start, body: (opener) => ({ end: [...opener.replace(/[^#"]/g, '')].reverse().join('') }) };
}

export function c(): Grammar {
  const raw: Rule = {
    start: re`\b(?:u8|[uUL])?R"[^\s()\\]{0,16}\(`,
    body: (opener) => ({ end: literally(`)${opener.slice(opener.indexOf('"') + 1, -1)}"`) }),
  };
  const comment = { start: re`//(?:.*\\\r?\n)*.*` };
  const number = { start: re`\b\d[\w']*` };
  return {
    ...slashed(),
    rules: [comment, blockComment(), raw, quotedLine('"'), number, CHARACTER, CONTINUATION],
  };
}

export function csharp(): Grammar {
  const hole = [{ start: re`\{\{` }, embedded(re`\{`, '{}', () => grammar.rules)];
  const verbatim = (start: string, ...inside: Rule[]): Rule =>
    between(start, '"(?!")', { start: '""' }, ...inside);
  const grammar = slashed(
    blockComment(),
    { start: '"{3,}', body: (quotes) => ({ end: quotes }) },
    verbatim(re`(?:\$@|@\$)"`, ...hole),
    verbatim('@"'),
    between(re`\$"(?!"")`, '"', ESCAPE, ...hole),
    quotedLine('"'),
    CHARACTER,
  );
  return grammar;
}

export function fsharp(): Grammar {
  const verbatim = between(re`@\$?"`, '"(?!")', { start: '""' });
  return slashed(nesting(re`\(\*(?!\))`, re`\*\)`), between('"""', '"""'), verbatim, quoted('"'), CHARACTER);
}

export function dart(): Grammar {
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const grammar = slashed(
    nestedComment(),
    ...['"""', "'''", '"', "'"].map((quote) => between(re`\br${quote}`, quote)),
    ...['"""', "'''"].map((quote) => quoted(quote, hole)),
    ...['"', "'"].map((quote) => quotedLine(quote, hole)),
  );
  return grammar;
}

export const go = (): Grammar => slashed(blockComment(), between('`', '`'), quotedLine('"'), CHARACTER);
export const java = (): Grammar => slashed(blockComment(), quoted('"""'), quotedLine('"'), CHARACTER);
export const jsonWithComments = (): Grammar => slashed(blockComment(), quotedLine('"'), quotedLine("'"));
export const rust = (): Grammar =>
  slashed(nestedComment(), hashFenced(re`\b[bc]?r#*"`), quoted('"'), CHARACTER);

export function groovy(): Grammar {
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const grammar = slashed(
    blockComment(),
    quoted('"""', hole),
    quoted("'''"),
    quotedLine('"', hole),
    quotedLine("'"),
    between(re`\$/`, re`/\$`),
    between(re`/(?<=(?:[=~(,:\[]|\breturn|\bcase)\s{0,80}/)`, '/', { start: re`\\/` }),
    CONTINUATION,
  );
  return grammar;
}

export function kotlinOrScala(): Grammar {
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const name = { start: '`[^`\\r\\n]*`' };
  const grammar = slashed(
    nestedComment(),
    between('"""', '"{3,}', hole),
    quotedLine('"', hole),
    CHARACTER,
    name,
  );
  return grammar;
}

export function swift(): Grammar {
  const hole = embedded(re`\\\(`, '()', () => grammar.rules);
  const grammar = slashed(
    nestedComment(),
    hashFenced('(?<!#)#+(?:"""(?=\\s)|")'),
    between('#/', '/#'),
    between('"""', '"""', hole, ESCAPE),
    between('"', '"', hole, ESCAPE, allAfter(re`\n`)),
  );
  return grammar;
}

export function typescript(): Grammar {
  return script([]);
}

/** Between JSX tags, a comment is text. */
export function javascript(): Grammar {
  const attributes = ['"', "'"].map((quote) => between(`=${quote}`, quote));
  const inside = (): Rule[] => [
    embedded(re`\{`, '{}', () => grammar.rules),
    ...attributes,
    { start: '<(?=[A-Za-z>])', body },
  ];
  const body = { end: re`/>|</[\w.:\s-]*>`, inside };
  const typeParameter = re`\w+(?:,| extends )|[A-Z]\w*>\(`;
  const grammar = script([{ start: `${beginningValue('<')}(?=[A-Za-z>])(?!${typeParameter})`, body }]);
  return grammar;
}

/** A sign where a value may begin, so that it is no operator. */
function beginningValue(sign: string): string {
  const before = re`[(,=:[&|?{};>*%~^]|[^\w)\]]!|[^+]\+|[^-]-|\b(?:return|typeof|case|yield|await|default|else)|\*/|//.*\n|${START_OF_TEXT}`;
  return re`${sign}(?<=(?:${before})\s{0,200}${sign})`;
}

function script(more: Rule[]): Grammar {
  const pattern = re`${beginningValue('/')}(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.){0,500}\]){1,2000}/`;
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const grammar = slashed(
    lineComment(`${START_OF_TEXT}#!`),
    blockComment(),
    { start: pattern },
    quoted('`', hole),
    quotedLine('"'),
    quotedLine("'"),
    ...more,
  );
  return grammar;
}

export function php(): Grammar {
  const opening = re`<\?(?:php\b|=)|${END_OF_TEXT}`;
  const hole = embedded(re`\{(?=\$)`, '{}', () => rules);
  const rules: Rule[] = [
    between(re`${START_OF_TEXT}[^<]|${START_OF_TEXT}<(?!\?php)|\?>`, opening),
    { start: re`(?://|#(?!\[))(?:(?!\?>).)*` },
    blockComment(),
    hereDocument(re`<<<[ \t]*['"]?\w+['"]?`, re`[ \t]*`, re`\b`),
    quoted('"', hole),
    quoted("'"),
    quoted('`'),
    allAfter(re`\b__halt_compiler\b`),
  ];
  return { comment: ['//'], rules, above: '(?<=[^])', after: ANY_LINE };
}

export function terraform(): Grammar {
  const hole = embedded(re`[$%]\{`, '{}', () => rules);
  const rules: Rule[] = [
    lineComment('(?:#|//)'),
    blockComment(),
    hereDocument(re`<<-?[A-Za-z_][\w-]*`, re`[ \t]*`),
    quotedLine('"', { start: re`\$\$\{|%%\{` }, hole),
  ];
  return { comment: ['#'], rules, after: ANY_LINE };
}

export function css(): Grammar {
  const rules = [
    blockComment(),
    { start: re`url\([^"')]*\)` },
    lineComment('//'),
    quotedLine('"'),
    quotedLine("'"),
  ];
  return { comment: ['/*', ' */'], rules };
}

import {
  allAfter,
  ANY_LINE,
  between,
  CHARACTER,
  comment,
  CONTINUATION,
  doubled,
  embedded,
  ESCAPE,
  hereDocument,
  lineComment,
  literally,
  nesting,
  quoted,
  quotedLine,
  raw,
  re,
  readAs,
  START_OF_TEXT,
  UNCLOSED_LINE,
  unlessSingleQuoted,
  type Grammar,
} from './grammar';
import {
  cString,
  doubling,
  escaping,
  NAMED_VARIABLE,
  SINGLE_QUOTED,
  stacked,
  VERBATIM,
  withBraces,
} from './readers';
import { END_OF_TEXT, type Rule } from './spans';

const blockComment = (): Rule => comment(between(re`/\*`, re`\*/`));
const nestedComment = (): Rule => comment(nesting(re`/\*`, re`\*/`));
const BYTES = { hasBytes: true };

function slashed(...rules: Rule[]): Grammar {
  return { comment: ['//'], rules: [lineComment('//'), ...rules], after: ANY_LINE, quotes: ['"'] };
}

/** Closed by its quotes and as many `#` as opened it. */
function hashFenced(start: string): Rule {
  return {
    start,
    quoting: VERBATIM,
    body: (opener) => ({ end: [...opener.replace(/[^#"]/g, '')].reverse().join('') }),
  };
}

export function c(): Grammar {
  const rawString: Rule = {
    start: re`\b(?:u8|[uUL])?R"[^\s()\\]{0,16}\(`,
    body: (opener) => ({ end: literally(`)${opener.slice(opener.indexOf('"') + 1, -1)}"`) }),
    quoting: VERBATIM,
  };
  const continued = comment({ start: re`//(?:.*\\\r?\n)*.*` });
  const number = { start: re`\b\d[\w']*` };
  return {
    ...slashed(),
    rules: [continued, blockComment(), rawString, quotedLine('"', BYTES), number, CHARACTER, CONTINUATION],
  };
}

export function csharp(): Grammar {
  const hole = [{ start: re`\{\{` }, embedded(re`\{`, '{}', () => grammar.rules)];
  const grammar = slashed(
    blockComment(),
    { start: '"{3,}', body: (quotes) => ({ end: quotes }), quoting: VERBATIM },
    readAs(withBraces(doubling('"')), doubled(re`(?:\$@|@\$)"`, '"', ...hole)),
    doubled('@"', '"'),
    readAs(withBraces(cString('"')), between(re`\$"(?!"")`, '"', ESCAPE, ...hole)),
    quotedLine('"'),
    CHARACTER,
  );
  return grammar;
}

export function fsharp(): Grammar {
  const block = comment(nesting(re`\(\*(?!\))`, re`\*\)`));
  return slashed(block, raw('"""'), doubled(re`@\$?"`, '"'), quoted('"'), CHARACTER);
}

export function dart(): Grammar {
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const dialect = { expander: 'Dart', variable: re`\$`, special: re`\$` };
  const grammar = slashed(
    nestedComment(),
    ...['"""', "'''", '"', "'"].map((quote) => raw(re`\br${quote}`, quote)),
    ...['"""', "'''"].map((quote) => quoted(quote, dialect, hole)),
    ...['"', "'"].map((quote) => quotedLine(quote, dialect, hole)),
  );
  return grammar;
}

export const go = (): Grammar => slashed(blockComment(), raw('`'), quotedLine('"', BYTES), CHARACTER);
export const java = (): Grammar => slashed(blockComment(), quoted('"""'), quotedLine('"'), CHARACTER);
export const jsonWithComments = (): Grammar => slashed(blockComment(), quotedLine('"'), quotedLine("'"));
export const json = (): Grammar => ({ ...jsonWithComments(), comment: undefined });
export const rust = (): Grammar =>
  slashed(nestedComment(), hashFenced(re`\b[bc]?r#*"`), quoted('"'), CHARACTER);

export function groovy(): Grammar {
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const dialect = { expander: 'Groovy', variable: re`\$`, special: re`\$` };
  const grammar = slashed(
    blockComment(),
    quoted('"""', dialect, hole),
    quoted("'''"),
    quotedLine('"', dialect, hole),
    quotedLine("'"),
    between(re`\$/`, re`/\$`),
    between(re`/(?<=(?:[=~(,:\[]|\breturn|\bcase)\s{0,80}/)`, '/', { start: re`\\/` }),
    CONTINUATION,
  );
  return { ...grammar, quotes: ["'"] };
}

const BACKQUOTED_NAME: Rule = { start: '`[^`\\r\\n]*`' };

export function kotlin(): Grammar {
  const hole = embedded(re`\$\{(?!'\$'\})`, '{}', () => grammar.rules);
  const template = { expander: 'Kotlin', variable: NAMED_VARIABLE };
  // A raw string has no escapes, so a template has to give the sign.
  const inRawString = escaping({
    ...template,
    escape: re`\$\{'\$'\}`,
    unescape: () => '$',
    special: re`\$`,
    escaped: () => "${'$'}",
  });
  const escaped = cString('"', { ...template, special: re`\$` });
  const inString = { ...escaped, read: (text: string) => escaped.read(text.replaceAll("${'$'}", '\\$')) };
  const grammar = slashed(
    nestedComment(),
    // After `$$`, one `$` begins no template.
    raw(re`\${2,9}"""`, '"{3,}'),
    readAs(cString('"'), between(re`\${2,9}"`, '"', ESCAPE, UNCLOSED_LINE)),
    readAs(inRawString, between('"""', '"{3,}', hole)),
    readAs(inString, quotedLine('"', {}, hole)),
    CHARACTER,
    BACKQUOTED_NAME,
  );
  return grammar;
}

/** Only a string with a prefix, such as `s"…"`, has variables. */
export function scala(): Grammar {
  const holes = [{ start: re`\$[$"]` }, embedded(re`\$\{`, '{}', () => grammar.rules)];
  const dollars = doubling('$', { expander: 'Scala', variable: re`\$` });
  const grammar = slashed(
    nestedComment(),
    readAs(dollars, between(re`\b\w{1,20}"""`, '"{3,}', ...holes)),
    readAs(dollars, between(re`\b\w{1,20}"`, '"', ESCAPE, ...holes, UNCLOSED_LINE)),
    raw('"""', '"{3,}'),
    quotedLine('"'),
    CHARACTER,
    BACKQUOTED_NAME,
  );
  return grammar;
}

export function swift(): Grammar {
  const hole = embedded(re`\\\(`, '()', () => grammar.rules);
  const grammar = slashed(
    nestedComment(),
    hashFenced('(?<!#)#+(?:"""(?=\\s)|")'),
    between('#/', '/#'),
    readAs(cString('"'), between('"""', '"""', hole, ESCAPE)),
    readAs(cString('"'), between('"', '"', hole, ESCAPE, UNCLOSED_LINE)),
  );
  return grammar;
}

export function typescript(): Grammar {
  return script([]);
}

/** Between JSX tags, a comment is text. */
export function javascript(): Grammar {
  const attributes = ['"', "'"].map((quote) => ({ ...raw(quote), lead: '=' }));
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
    // An excerpt may begin inside a template.
    { start: re`\x60(?=[;,)]+$)(?<=${START_OF_TEXT}[^\x60]*\x60)`, doubt: 'continues' },
    quoted('`', { variable: re`\$\{`, special: re`\$(?=\{)` }, hole),
    quotedLine('"'),
    quotedLine("'"),
    ...more,
  );
  return { ...grammar, quotes: ["'"] };
}

export function php(): Grammar {
  const hole = embedded(re`\{(?=\$)`, '{}', () => rules);
  const dialect = {
    expander: 'PHP',
    variable: NAMED_VARIABLE,
    special: re`\$`,
    known: re`\\$"efnrtv`,
    ...BYTES,
  };
  // A text with no opening tag is taken for an excerpt of code.
  const page = re`${START_OF_TEXT}(?!<\?php)(?=[^]*?<\?(?:php\b|=))|\?>`;
  const rules: Rule[] = [
    between(page, re`<\?(?:php\b|=)|${END_OF_TEXT}`),
    comment({ start: re`(?://|#(?!\[))(?:(?!\?>).)*` }),
    blockComment(),
    hereDocument(
      re`<<<[ \t]*['"]?\w+['"]?`,
      unlessSingleQuoted(cString('', { ...dialect, known: re`\\$efnrtv` })),
      { indent: re`[ \t]*`, after: re`\b` },
    ),
    quoted('"', dialect, hole),
    readAs(SINGLE_QUOTED, quoted("'")),
    quoted('`', dialect),
    allAfter(re`\b__halt_compiler\b`),
  ];
  const afterTag = re`(?<=<\?[^]*)`;
  return { comment: ['//'], rules, quotes: ["'"], above: afterTag, after: re`${afterTag}|.*<\?` };
}

export function terraform(): Grammar {
  const hole = embedded(re`[$%]\{`, '{}', () => rules);
  const template = escaping({
    escape: re`\$\$(?=\{)|%%(?=\{)`,
    variable: re`[$%]\{`,
    special: re`[$%](?=\{)`,
    escaped: (sign) => sign + sign,
  });
  const rules: Rule[] = [
    lineComment('(?:#|//)'),
    blockComment(),
    hereDocument(re`<<-?[A-Za-z_][\w-]*`, () => template, { indent: re`[ \t]*` }),
    readAs(stacked([cString('"'), template]), quotedLine('"', {}, { start: re`\$\$\{|%%\{` }, hole)),
  ];
  return { comment: ['#'], rules, after: ANY_LINE, quotes: ['"'] };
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

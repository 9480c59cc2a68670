import {
  allAfter,
  ANY_LINE,
  between,
  comment,
  CONTINUATION,
  doubled,
  ESCAPE,
  lineComment,
  literally,
  quoted,
  quotedLine,
  raw,
  re,
  readAs,
  START_OF_TEXT,
  type Grammar,
} from './grammar';
import { cString, escaping, VERBATIM, without, xmlText, type Reader } from './readers';
import { END_OF_TEXT, type Body, type Rule } from './spans';

/** What looks like a number, or like a symbol of Ruby, reaches the program as no text at all. */
const YAML_PLAIN = without(re`^(?:0x[\da-fA-F]+|[\d.]+(?:[eE]\d+)?|:\w.*)$`);
const BEFORE_COMMENT = re`(?<!\s)(?=\s+#)`;

export function yaml(): Grammar {
  const dashes = re` *(?:[-?] +)*`;
  const key = re`(?:"[^"\r\n]*"|'[^'\r\n]*'|[^\s"'#[{](?:(?! #).){0,200}?) *:(?=\s)[ \t]*`;
  const tags = re`(?:[&!]\S*[ \t]+)*`;
  const [leadingDashes, leadingKey] = [new RegExp(`^${dashes}`), new RegExp(`^${key}`)];
  // A block, or a plain value, goes on for as long as the lines are indented further than its key or dash.
  const deeperLines =
    (orUntil: string) =>
    (opener: string): Body => {
      const lead = leadingDashes.exec(opener)?.[0] ?? '';
      const hasKey = leadingKey.test(opener.slice(lead.length));
      const parent = hasKey ? lead.length : Math.max(0, lead.trimEnd().length - 1);
      const isAlone = !hasKey && lead.trim() === '';
      const next = isAlone ? re` {0,${Math.max(0, lead.length - 1)}}\S` : re` {0,${parent}}\S`;
      return { end: re`(?=\r?\n${next})|${orUntil}|${END_OF_TEXT}` };
    };
  const lead = re`^${dashes}(?:${key}|(?![-?]\s|---|${key}))${tags}`;
  const lineComments = lineComment(re`(?<!\S)#`);
  const strings = [
    readAs(cString('"'), between(re`(?<![^\s[{,:])"`, '"', ESCAPE)),
    doubled(re`(?<![^\s[{,:])'`, "'"),
  ];
  const inFlow: Rule[] = [
    lineComments,
    ...strings,
    { start: re`[&!*][^\s,[\]{}]*` },
    readAs(
      YAML_PLAIN,
      between(
        re`(?=[^-?:\s,[\]{}#"'|>%@\x60]|[-?:][^\s,[\]{}"'])`,
        re`(?<!\s)(?=\s*[,[\]{}]|\s*:[\s,[\]{}]|\s+#|\s*\n[^\s])|${END_OF_TEXT}`,
      ),
    ),
  ];
  // A template's brackets may not pair, so the next key at the margin ends them.
  const flow: Body = {
    end: re`[\]}]|(?=^[\w-]+:)|${END_OF_TEXT}`,
    inside: () => [...inFlow, { start: '[[{]', body: flow, isGroup: true }],
  };
  const rules: Rule[] = [
    lineComments,
    raw(re`^(?:--- +)?${tags}[|>]`, re`(?=\r?\n---)|${END_OF_TEXT}`),
    { lead, start: '[|>].*', body: deeperLines('(?!)'), quoting: VERBATIM },
    { lead, start: '[[{]', body: flow, isGroup: true },
    { lead, start: re`(?=[^\s"'#&!*%@\x60,\]}])`, body: deeperLines(BEFORE_COMMENT), quoting: YAML_PLAIN },
    ...strings,
  ];
  return {
    comment: ['#'],
    rules,
    quotes: ["'"],
    hasPlainValues: true,
    // A template's `{{-` and `-}}` would pull a neighbouring line into the comment.
    above: re`(?<!-\}\}\s*)(?! *\{\{) *(?:- |["'#[{]|${key})`,
  };
}

export function toml(): Grammar {
  const rules = [
    lineComment('#'),
    readAs(cString('"'), between('"""', '"{3,5}', ESCAPE)),
    raw("'''", "'{3,5}"),
    quotedLine('"'),
    raw("'"),
  ];
  return { comment: ['#'], rules, after: ANY_LINE, quotes: ['"'] };
}

export function csv(delimiter: string): Grammar {
  const atField = re`(?<![^${delimiter}\r\n])`;
  const rules = [
    { ...doubled('"', '"'), lead: `${atField} {0,8}` },
    readAs(
      without('"'),
      between(re`${atField}(?=[^${delimiter}\r\n])`, re`(?=[${delimiter}\r\n])|${END_OF_TEXT}`),
    ),
  ];
  return { rules, quotes: ['"'], hasPlainValues: true };
}

/** For a text of no known language, and for what a comment or a longer value holds: quotes that pair on one line. */
export function prose(): Grammar {
  const strings = ['"', "'"].map((quote) => re`${quote}(?:[^${quote}\\\r\n]|\\\r?[^])*${quote}?`);
  const start = re`${strings[0]}|(?<![^\W_])(?:[bBrRuUfF]{1,2})?${strings[1]}|\x60[^\x60\r\n]+\x60`;
  return { rules: [{ start }] };
}

export function graphql(): Grammar {
  return { comment: ['#'], rules: [lineComment('#'), quoted('"""'), quotedLine('"')], after: ANY_LINE };
}

/** `.env`, `.properties` and INI: a value may be quoted over several lines, or continued. */
function assignments(sign: string, readerOf: (quote: string) => Reader, plain: Rule): Grammar {
  const lead = re`^[^=:\r\n]{0,200}[=:][ \t]{0,80}(?![ \t])`;
  const strings = ['"""', "'''", '"', '`', "'"].map((quote) =>
    readAs(readerOf(quote), between(quote, quote, ...(quote === "'" ? [] : [ESCAPE]))),
  );
  const values = [...strings, readAs(readerOf(''), plain)].map((rule) => ({ ...rule, lead }));
  return {
    comment: [sign],
    rules: [lineComment(re`^[ \t]*[#;]`), ...values, lineComment(re`(?<![^\s=])#`), CONTINUATION],
    above: re`[ \t]*(?:[#;]|(?:export +)?[^\s=:]+[ \t]*[=:])`,
  };
}

/** As Node's dotenv reads it. Other loaders are in `values/env-readers.ts`. */
export function dotenv(): Grammar {
  const double = escaping({
    escape: re`\\[nr]`,
    unescape: (escape) => (escape === '\\n' ? '\n' : '\r'),
    special: '(?!)',
    escaped: String,
  });
  const readerOf = (quote: string): Reader => (quote === '"' ? double : quote ? VERBATIM : without('#'));
  const grammar = assignments(
    '#',
    readerOf,
    between(re`(?=[^\s#])`, re`(?<![ \t])(?=[ \t]+#|[ \t]*$)|$`, CONTINUATION),
  );
  return { ...grammar, quotes: ["'", '"'], hasPlainValues: true };
}

const REST_OF_LINE = between(re`(?=\S)`, '$', CONTINUATION);

export const ini = (): Grammar => assignments(';', () => VERBATIM, REST_OF_LINE);

export function properties(): Grammar {
  const reader = cString('');
  return { ...assignments('#', () => reader, REST_OF_LINE), bare: reader };
}

/** nginx, Apache, HOCON and the like. */
export function serverConfiguration(): Grammar {
  const strings = ['"', "'"].map((quote) =>
    readAs(cString(quote, { known: re`\\"'nrt` }), between(re`(?<![^\s=:(,[])${quote}`, quote, ESCAPE)),
  );
  const script = allAfter(re`_by_lua_block\b`);
  return {
    comment: ['#'],
    rules: [lineComment(re`(?<!\S)(?:#|^[ \t]*(?:;|//))`), raw('"""'), ...strings, script, CONTINUATION],
  };
}

/** PEM allows any text outside its blocks. */
export function pem(): Grammar {
  return { comment: ['#'], rules: [between('-----BEGIN ', '-----END ')], above: '-----BEGIN ' };
}

/** LDIF and htpasswd. A line that starts with a space continues the one before. A shadow file takes no comment. */
export const records = (): Grammar => ({
  comment: ['#'],
  rules: [lineComment('^#')],
  above: re`(?!(?:[^:\r\n]*:){7})[^\s:]+:`,
  isUnindented: true,
});

/** An unsaved scratch text has no reader to break, unless it is JSON or XML. */
export function scratchText(): Grammar {
  return {
    comment: ['#'],
    rules: [between('-----BEGIN ', '-----END '), CONTINUATION],
    above: re`(?<!${START_OF_TEXT}\s*[{[<][^]*)(?!\s*[{[<])`,
  };
}

/** A request's body is sent as it stands, and so is a recorded response. */
export function httpRequests(): Grammar {
  const blankAfterHeaders = re`\n(?=[ \t]*\r?\n)(?<=^[^@#/\s].*(?:\r?\n(?:[#/](?!##)|[ \t]+\S).*)*\r?\n)`;
  const rules = [allAfter(`${START_OF_TEXT}HTTP/`), between(blankAfterHeaders, `^###|${END_OF_TEXT}`)];
  return { comment: ['#'], rules, above: re`(?!HTTP/)[\w@#]` };
}

/** Only between two tags: anywhere else the comment's line would join a text. */
export function markup(): Grammar {
  const attributes = ['"', "'"].map((quote) => readAs(xmlText(quote), between(quote, quote)));
  const verbatim: Rule = {
    start: re`<(?:script|style|pre|textarea|title|SCRIPT|STYLE|PRE|TEXTAREA|xsl:text)(?=[\s>])(?![^<>]*/>)|<[\w:.-]+(?=\s[^<>]*xml:space=.preserve)`,
    body: (opener) => ({ end: re`</${literally(opener.slice(1))}\s*>` }),
  };
  const rules = [
    // A signature covers the whitespace too.
    { start: re`${START_OF_TEXT}(?=[^]*SignatureValue>)[^]`, doubt: 'continues' } as const,
    comment(between('<!--', '-->')),
    raw(re`<!\[CDATA\[`, re`\]\]>`),
    between(re`<\?`, re`\?>`),
    verbatim,
    between('<(?=[\\w/!])', '>', ...attributes),
  ];
  return {
    comment: ['<!--', ' -->'],
    rules,
    bare: xmlText(),
    above: re`(?<=(?<!\]\])>\s*|${START_OF_TEXT})\s*<(?![?/]|!\[)`,
  };
}

export function markdown(): Grammar {
  const lead = re`[ \t>]*(?:(?:[-*+]|\d+[.)]) +)*`;
  const paragraphEnd = re`(?=\r?\n[ \t]*(?:\r?\n|\x60{3}|~{3}))|${END_OF_TEXT}`;
  const fence: Rule = {
    start: re`^${lead}(?:\x60{3,}(?!.*\x60)|~{3,})`,
    body(opener) {
      const signs = /[`~]+$/.exec(opener)?.[0] ?? '';
      const indent = opener.length - signs.length + 3;
      return { end: re`^[ \t>]{0,${indent}}${signs}+[ \t]*$|${END_OF_TEXT}` };
    },
  };
  const rules: Rule[] = [
    between(re`${START_OF_TEXT}(?:---|\+\+\+)$`, re`^(?:---|\+\+\+)$|${END_OF_TEXT}`),
    fence,
    between(re`^\$\$$`, re`\$\$`),
    comment(between('<!--', `-->|${END_OF_TEXT}`)),
    between(re`^ {0,3}<(?:pre|script|style|textarea)\b`, `</(?:pre|script|style|textarea)>|${END_OF_TEXT}`),
    between(re`^ {0,3}</?[a-zA-Z][\w-]*(?![^\s/>])`, re`(?=\r?\n[ \t]*\r?\n)|${END_OF_TEXT}`),
    { start: re`\\.` },
    // Code and a link may go on in the next line of their paragraph.
    { start: re`\x60+`, body: (ticks) => ({ end: re`(?<!\x60)${ticks}(?!\x60)|${paragraphEnd}` }) },
    between(re`\]\(`, re`\)|${paragraphEnd}`),
    between(re`\[`, re`(?=\])|${paragraphEnd}`),
  ];
  const notProse = re`(?<=\]:[ \t]*\r?\n)|${lead}(?: {4}|\t|\[[^\]]*\]:|[#<])|.*(?:  |\\)$|.*\r?\n[ \t>|:]*[-=][-=|: ]*$`;
  return {
    comment: ['<!--', ' -->'],
    rules,
    // A comment line ends a paragraph, a list, a quotation or a table, so it goes only before a new block.
    above: re`(?<=\n[ \t]*\r?\n|${START_OF_TEXT})(?![\s>]|[-*+]\s|\d+[.)]\s|---|\+\+\+)`,
    after: `(?!${notProse})`,
  };
}

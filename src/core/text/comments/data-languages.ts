import {
  allAfter,
  ANY_LINE,
  between,
  CONTINUATION,
  lineComment,
  literally,
  quoted,
  quotedLine,
  re,
  START_OF_TEXT,
  type Grammar,
} from './grammar';
import { END_OF_TEXT, type Body, type Rule } from './spans';

export function yaml(): Grammar {
  const dashes = re` *(?:[-?] +)*`;
  const key = re`(?:"[^"\r\n]*"|'[^'\r\n]*'|[^\s"'#[{](?:(?! #).){0,200}?) *:(?=\s)[ \t]*`;
  const tags = re`(?:[&!]\S*[ \t]+)*`;
  // A block, or a plain value, goes on for as long as the lines are indented further than its key or dash.
  const deeperLines = (opener: string): Body => {
    const lead = new RegExp(`^${dashes}`).exec(opener)?.[0] ?? '';
    const hasKey = new RegExp(`^${key}`).test(opener.slice(lead.length));
    const parent = hasKey ? lead.length : Math.max(0, lead.trimEnd().length - 1);
    const isAlone = !hasKey && lead.trim() === '';
    const next = isAlone ? re` {0,${Math.max(0, lead.length - 1)}}\S` : re` {0,${parent}}\S`;
    return { end: re`(?=\r?\n${next})|${END_OF_TEXT}` };
  };
  const rules: Rule[] = [
    lineComment(re`(?<!\S)#`),
    between(re`^(?:--- +)?${tags}[|>]`, re`(?=\r?\n---)|${END_OF_TEXT}`),
    { start: re`^${dashes}(?:${key}|(?![-?]\s|---|${key}))${tags}[^\s"'#[{&!]`, body: deeperLines },
    between(re`(?<![^\s[{,:])"`, '"', { start: re`\\[^]` }),
    between(re`(?<![^\s[{,:])'`, "'(?!')", { start: "''" }),
  ];
  // A template's `{{-` and `-}}` would pull a neighbouring line into the comment.
  return { comment: ['#'], rules, above: re`(?<!-\}\}\s*)(?! *\{\{) *(?:- |["'#[{]|${key})` };
}

export function toml(): Grammar {
  const rules = [
    lineComment('#'),
    between('"""', '"{3,5}', { start: re`\\[^]` }),
    between("'''", "'{3,5}"),
    quotedLine('"'),
    between("'", "'"),
  ];
  return { comment: ['#'], rules, after: ANY_LINE };
}

export function graphql(): Grammar {
  return { comment: ['#'], rules: [lineComment('#'), quoted('"""'), quotedLine('"')], after: ANY_LINE };
}

/** `.env`, `.properties` and INI: a value may be quoted over several lines, or continued. */
export function assignments(comment = '#'): Grammar {
  const value = (quote: string): string => re`${quote}(?<=^[^=\r\n]{0,200}=[ \t]{0,80}${quote})`;
  const strings = ['"""', "'''", '"', '`'].map((quote) => between(value(quote), quote, { start: re`\\[^]` }));
  const rules = [lineComment(re`^[ \t]*[#;]`), ...strings, between(value("'"), "'"), CONTINUATION];
  return { comment: [comment], rules, above: re`[ \t]*(?:[#;]|(?:export +)?[^\s=:]+[ \t]*[=:])` };
}

/** nginx, Apache, HOCON and the like. */
export function serverConfiguration(): Grammar {
  const strings = ['"', "'"].map((quote) =>
    between(re`(?<![^\s=:(,[])${quote}`, quote, { start: re`\\[^]` }),
  );
  const script = allAfter(re`_by_lua_block\b`);
  return {
    comment: ['#'],
    rules: [
      lineComment(re`(?<!\S)(?:#|^[ \t]*(?:;|//))`),
      between('"""', '"""'),
      ...strings,
      script,
      CONTINUATION,
    ],
  };
}

/** PEM allows any text outside its blocks. */
export function pem(): Grammar {
  return { comment: ['#'], rules: [between('-----BEGIN ', '-----END ')], above: '-----BEGIN ' };
}

/** LDIF and htpasswd. A line that starts with a space continues the one before. */
export const records = (): Grammar => ({
  comment: ['#'],
  rules: [],
  above: re`[^\s:]+:`,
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
  const attributes = [between('"', '"'), between("'", "'")];
  const verbatim: Rule = {
    start: re`<(?:script|style|pre|textarea|title|SCRIPT|STYLE|PRE|TEXTAREA|xsl:text)(?=[\s>])(?![^<>]*/>)|<[\w:.-]+(?=\s[^<>]*xml:space=.preserve)`,
    body: (opener) => ({ end: re`</${literally(opener.slice(1))}\s*>` }),
  };
  const rules = [
    // A signature covers the whitespace too.
    allAfter(re`${START_OF_TEXT}(?=[^]*SignatureValue>)[^]`),
    between('<!--', '-->'),
    between(re`<!\[CDATA\[`, re`\]\]>`),
    between(re`<\?`, re`\?>`),
    verbatim,
    between('<(?=[\\w/!])', '>', ...attributes),
  ];
  return { comment: ['<!--', ' -->'], rules, above: re`(?<=(?<!\]\])>\s*|${START_OF_TEXT})\s*<(?![?/]|!\[)` };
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
    between('<!--', `-->|${END_OF_TEXT}`),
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

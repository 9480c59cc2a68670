import {
  allAfter,
  ANY_LINE,
  between,
  CHARACTER,
  comment,
  CONTINUATION,
  delimited,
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
  backslashing,
  BACKQUOTED,
  cString,
  doubling,
  powershellString,
  SHELL_SINGLE_QUOTED,
  shellReaders,
  SINGLE_QUOTED,
  VERBATIM,
  withBraces,
  type Reader,
  type StringDialect,
} from './readers';
import { END_OF_TEXT, type Rule } from './spans';

function hashed(...rules: Rule[]): Grammar {
  return { comment: ['#'], rules, after: ANY_LINE, quotes: ['"'] };
}

export function python(): Grammar {
  const hole = [{ start: re`\{\{` }, embedded(re`\{`, '{}', () => strings)];
  const strings: Rule[] = ['"""', "'''", '"', "'"].flatMap((quote) => {
    const plain = cString(quote, { known: re`\\'"abfnrtv\n` });
    const byPrefix = (opener: string): Reader => {
      const reader = /r/i.test(opener) ? VERBATIM : plain;
      return /[ft]/i.test(opener) ? withBraces(reader) : reader;
    };
    return [
      between(re`\b(?:[fFtT][rR]?|[rR][fFtT])${quote}`, quote, { start: re`\\[^{]` }, ...hole),
      between(re`(?:\b[rRbBuU]{1,2})?${quote}`, quote, ESCAPE, ...(quote.length > 1 ? [] : [UNCLOSED_LINE])),
    ].map((rule) => readAs(byPrefix, rule));
  });
  // In a notebook, `%%bash` takes the whole cell, and `%env` or `!curl` the whole line.
  const magics = [
    allAfter(re`${START_OF_TEXT}\s*%%`),
    { start: re`^[ \t]*(?:\w+ *= *)?[%!](?=[a-z./])(?:.*\\\r?\n)*.*` },
  ];
  return {
    ...hashed(lineComment('#'), ...magics, ...strings, CONTINUATION),
    after: re`(?![ \t]*(?:\w+ *= *)?[%!])`,
  };
}

const SHELL_WORD = re`(?:'[^'\r\n]+'|"[^"\r\n]+"|[^\s;&|<>()'"\x60])+`;

/** In a script that stands in another text, the word that ends a here-document has that text's `indent`. */
export function shell(indent = ''): Grammar {
  const readers = shellReaders('the shell');
  const substitutions: Rule[] = [
    { start: re`\$?\(\((?:[^()'"\r\n]|\([^()'"\r\n]{0,80}\)){0,200}\)\)` },
    embedded(re`\$\(`, '()', () => rules),
    readAs(BACKQUOTED, quoted('`')),
  ];
  const parameter = (inside: () => Rule[]): Rule => ({ start: re`\$\{`, body: { end: re`\}`, inside } });
  const inString: Rule[] = [ESCAPE, ...substitutions, parameter(() => [...inString, string])];
  const string = readAs(readers.double, between('"', '"', ...inString));
  const inWord: Rule[] = [
    ESCAPE,
    ...substitutions,
    readAs(cString("'", { known: re`\\'"abefnrtv`, hasBytes: true }), between(re`\$'`, "'", ESCAPE)),
    readAs(SHELL_SINGLE_QUOTED, between("'", re`'(?!\\'')`, { start: re`'\\''` })),
    string,
    parameter(() => inWord),
  ];
  const isQuoted = (opener: string): boolean => /['"\\]/.test(opener);
  const rules: Rule[] = [
    lineComment(re`(?<![^\s;(&|])#`),
    { start: '<<<' },
    hereDocument(
      re`<<-?[ \t]*${SHELL_WORD}`,
      (opener) => (isQuoted(opener) ? VERBATIM : readers.hereDocument),
      {
        indent,
        inside: (opener) => (isQuoted(opener) ? [] : [ESCAPE, ...substitutions]),
      },
    ),
    ...inWord,
  ];
  return { comment: ['#'], rules, after: ANY_LINE, bare: readers.bare };
}

/** For `delimited`, whose opener ends in its delimiter. */
function interpolating(dialect: StringDialect): (opener: string) => Reader {
  return (opener) => cString('', { ...dialect, special: `${dialect.special}|[${delimitersOf(opener)}]` });
}

function uninterpolated(opener: string): Reader {
  return backslashing(re`\\${delimitersOf(opener)}`);
}

function delimitersOf(opener: string): string {
  const open = opener.slice(-1);
  return `\\${open}\\${')]}>'['([{<'.indexOf(open)] ?? open}`;
}

const HASH_HOLES = { variable: re`#[{$@]`, special: re`#(?=[{$@])`, hasBytes: true };

export function ruby(): Grammar {
  const hole = embedded(re`#\{`, '{}', () => grammar.rules);
  // Where a value begins: after an operator or keyword, or as an argument without brackets.
  const value = (sign: string): string =>
    re`${sign}(?:(?<=(?:^|[(,=[{|&!~?:;>+*]|\b(?:if|unless|when|and|or|not|while|return))[ \t]{0,200}${sign})|(?<=\w ${sign})(?![\s=]))`;
  const grammar = hashed(
    lineComment('#'),
    comment(between(re`^=begin\b`, re`^=end\b.*`)),
    allAfter('^__END__$'),
    {
      start: re`\$['"\x60/\\]|(?<![\w)\]}])\?(?:\\.|['"\x60#/])|(?:\bdef (?:self\.)?|[.:])[\x60/%](?=[\s(,)])`,
    },
    hereDocument(
      re`(?<![\w)\]]|\bclass )<<[-~]?(?:[A-Za-z_]\w*|'[^'\r\n]+'|"[^"\r\n]+"|\x60\w+\x60)`,
      unlessSingleQuoted(cString('', HASH_HOLES)),
    ),
    readAs(uninterpolated, delimited(re`%[qwis][^\w\s]`)),
    readAs(
      interpolating(HASH_HOLES),
      delimited(re`%[QWIrx][^\w\s]|${value('%')}[^\w\s=]|${value('/')}|["\x60]`, hole),
    ),
    readAs(SINGLE_QUOTED, quoted("'")),
    CONTINUATION,
  );
  return grammar;
}

export function perl(): Grammar {
  const operator = (names: string): string => re`(?<![\w$@%&*#-]|->|::|\bsub )(?:${names})`;
  const delimiter = re`(?:\s*(?!=>)[^\w\s#,;)}]|[#,])`;
  const keyword = re`\b(?:if|unless|while|until|and|or|not|split|grep|map|return)`;
  // The replacement is a second part: in brackets of its own, or up to the same delimiter again.
  const substitution: Rule = {
    start: re`${operator('s|tr|y')}(?![\s]*[{([<])${delimiter}`,
    body(opener) {
      const sign = literally(opener.slice(-1));
      return { end: re`${sign}(?:[^\\${sign}]|\\[^])*${sign}`, inside: () => [ESCAPE] };
    },
  };
  const dialect = { expander: 'Perl', variable: re`\$(?=.)|@(?=[\w{$])`, special: '[$@]' };
  const grammar = hashed(
    { start: re`\$[#'"\x60/\\]|\*["']|(?<=\w)'(?=[a-z]\w*\()` },
    lineComment('#'),
    comment(between('^=[a-z]', re`^=cut\b.*|${END_OF_TEXT}`)),
    allAfter(re`^__(?:END|DATA)__\b`),
    between(re`^[ \t]*format\b[\w \t]*=[ \t]*$`, re`^\.$`),
    hereDocument(
      re`<<~?(?:\\?[A-Za-z_]\w*| *'[^'\r\n]*'| *"[^"\r\n]*"|\x60\w+\x60)`,
      unlessSingleQuoted(cString('', dialect)),
    ),
    substitution,
    readAs(uninterpolated, delimited(re`${operator('qw?')}${delimiter}|'`)),
    readAs(interpolating(dialect), delimited(re`${operator('qq')}${delimiter}|"`)),
    delimited(re`${operator('q[rx]|m|s|tr|y')}${delimiter}|(?<=\})\{|(?<=\])\[|(?<=\))\(|(?<=>)<|\x60`),
    { start: re`//(?<=[\w)\]}]\s{0,80}//)` },
    delimited(re`/(?<=(?:[(,=~!{;&|?:]|${keyword}|^)\s{0,200}/)`),
  );
  return { ...grammar, quotes: ["'"] };
}

export function powershell(): Grammar {
  const escape = { start: re`\x60(?:\r\n|[^])` };
  const hole = embedded(re`\$\(`, '()', () => grammar.rules);
  const grammar = hashed(
    comment(between('<#', '#>')),
    lineComment(re`(?<![^\s;(){}|])#`),
    readAs(powershellString(''), between(re`@"[ \t]*$`, '^"@')),
    raw(re`@'[ \t]*$`, "^'@"),
    readAs(powershellString('"', "'"), between('["“”„]', '["“”„](?!")', { start: '""' }, escape, hole)),
    readAs(doubling("'"), between("['‘’]", "['‘’](?!')", { start: "''" })),
    escape,
  );
  // After `--%`, the rest of the line goes to the program as it is.
  return { ...grammar, after: '(?!.*--%)', quotes: ["'"], bare: powershellString(re`\s'",;(){}|&<>@#`, "'") };
}

export function elixir(): Grammar {
  const hole = embedded(re`#\{`, '{}', () => grammar.rules);
  const grammar = hashed(
    lineComment('#'),
    { start: re`(?<!\w)\?\\?.` },
    ...['"""', "'''"].map((quote) => raw(re`(?:~[a-zA-Z]+)?${quote}`, re`^[ \t]*${quote}`)),
    readAs(VERBATIM, delimited(re`~[A-Z]+[^\w\s]`)),
    readAs(interpolating(HASH_HOLES), delimited(re`~[a-z][^\w\s]|["']`, hole)),
    CONTINUATION,
  );
  return grammar;
}

export function julia(): Grammar {
  const hole = embedded(re`\$\(`, '()', () => grammar.rules);
  const dialect = { expander: 'Julia', variable: re`\$`, special: re`\$` };
  const strings = ['"""', '"', '```', '`'].flatMap((quote) => [
    // With a prefix, as in `raw"…"`, it has no variables.
    readAs(VERBATIM, between(re`\b\w{1,20}${quote}`, quote, ESCAPE)),
    quoted(quote, dialect, hole),
  ]);
  const grammar = hashed(comment(nesting('#=', '=#')), lineComment('#'), ...strings, CHARACTER);
  return grammar;
}

export function nix(): Grammar {
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const indented = between(re`(?<![\w'])''`, re`''(?!['$\\])`, { start: re`''['$\\]` }, hole);
  const grammar = hashed(
    lineComment('#'),
    comment(between(re`/\*`, re`\*/`)),
    readAs(VERBATIM, indented),
    quoted('"', { variable: re`\$\{`, special: re`\$(?=\{)` }, hole),
  );
  return grammar;
}

export function r(): Grammar {
  const rawString: Rule = {
    quoting: VERBATIM,
    start: re`\b[rR]["']-*[([{]`,
    body: (opener) => ({ end: re`[)\]}]${opener.slice(2, -1)}${opener.charAt(1)}` }),
  };
  return hashed(lineComment('#'), rawString, quoted('"'), quoted("'"), quoted('`'));
}

export function lua(): Grammar {
  const long: Rule = {
    start: re`(?:--)?\[=*\[`,
    body: (opener) => ({ end: re`\]${opener.replace(/[^=]/g, '')}\]` }),
    quoting: (opener) => (opener.startsWith('--') ? 'comment' : VERBATIM),
  };
  return { ...hashed(long, lineComment('--'), quoted('"'), quoted("'")), comment: ['--'] };
}

export function sql(): Grammar {
  // Dialects disagree on whether `\'` ends a string.
  const string = (quote: string): Rule =>
    doubled(quote, quote, { start: re`\\\\` }, { start: re`\\${quote}`, doubt: 'continues' });
  const rules: Rule[] = [
    lineComment(re`(?:--|^[ \t]*#)`),
    comment(nesting(re`/\*`, re`\*/`)),
    {
      start: re`(?<![\w$])(?<!(?:DELIMITER|delimiter|END|end)\s{0,8})\$(?:[A-Za-z_]\w*)?\$`,
      body: (tag) => ({ end: literally(tag) }),
    },
    between(re`\b(?:FROM|from) (?:stdin|STDIN)\b`, re`^\\\.$|${END_OF_TEXT}`),
    raw(re`\b[qQ]'[[({<!|#]`, re`[\])}>!|#]'`),
    readAs(cString("'"), doubled(re`\b[eE]'`, "'", ESCAPE)),
    string("'"),
    string('"'),
    between('`', '`'),
  ];
  return { comment: ['--'], rules, after: re`(?![ \t]*[\\.])`, quotes: ["'"] };
}

export function haskell(): Grammar {
  const quasiQuote = between(re`\[[a-z][\w.]*\|`, re`\|\]`);
  const rules = [
    comment(nesting(re`\{-`, re`-\}`)),
    lineComment('--'),
    quasiQuote,
    quoted('"""'),
    quotedLine('"'),
    CHARACTER,
  ];
  return { comment: ['--'], rules, after: ANY_LINE };
}

export const clojure = (): Grammar => ({
  comment: [';'],
  rules: [lineComment(';'), ESCAPE, quoted('"')],
  after: ANY_LINE,
});

export function erlang(): Grammar {
  const rules = [lineComment('%'), { start: re`\$\\?.` }, between('"""', '"""'), quoted('"'), quoted("'")];
  return { comment: ['%'], rules, after: ANY_LINE };
}

export function visualBasic(): Grammar {
  const rules = [
    lineComment("'"),
    doubled('"', '"'),
    { start: re` _[ \t]*\r?\n` },
    allAfter(re`=\s*<[\w?!]`),
  ];
  return { comment: ["'"], rules, above: re`(?<![,({&+=.]\s*)`, after: ANY_LINE };
}

export const batch = (): Grammar => ({ comment: ['REM'], rules: [{ start: re`\^\r?\n` }] });

export function dockerfile(): Grammar {
  // A backquote continues a line under `# escape=`, and blank lines and comments do not end the instruction.
  const continuation = { start: re`[\\\x60][ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*` };
  const { bare, double } = shellReaders('Docker');
  const script = { ...VERBATIM, holdsScript: true };
  const isRunByShell = re`"(?:/bin/)?(?:ba)?sh"`;
  const string = (reader: Reader): Rule => readAs(reader, between('"', '"|$', continuation, ESCAPE));
  const rules = [
    lineComment(re`^[ \t]*#`),
    { start: '<<<' },
    hereDocument(re`<<-?["']?[A-Za-z_][\w.-]*["']?`, (opener) => (/["']/.test(opener) ? VERBATIM : script)),
    // A list in JSON goes to no shell.
    between(
      re`^(?:RUN|CMD|ENTRYPOINT)[ \t]{1,20}\[(?![ \t]*${isRunByShell})(?=[ \t]*["\\])`,
      '$',
      continuation,
      string(cString('"')),
    ),
    readAs(SHELL_SINGLE_QUOTED, between("'", re`'(?!\\'')|$`, continuation, { start: re`'\\''` })),
    string(double),
    continuation,
    ESCAPE,
  ];
  return { comment: ['#'], rules, bare };
}

/** In a recipe, an indented comment would be a command. */
export function makefile(): Grammar {
  const define = nesting(re`^[ \t]*(?:(?:export|override) +)*define\b`, re`^[ \t]*endef\b`);
  return {
    comment: ['#'],
    rules: [
      define,
      { start: re`\\#` },
      comment({ start: re`#(?<!^\t.{0,1000})(?:.*\\\r?\n)*.*` }),
      CONTINUATION,
    ],
    isUnindented: true,
  };
}

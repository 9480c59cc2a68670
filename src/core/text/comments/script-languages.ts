import {
  allAfter,
  ANY_LINE,
  between,
  CHARACTER,
  CONTINUATION,
  delimited,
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

function hashed(...rules: Rule[]): Grammar {
  return { comment: ['#'], rules, after: ANY_LINE };
}

export function python(): Grammar {
  const hole = [{ start: re`\{\{` }, embedded(re`\{`, '{}', () => strings)];
  const strings: Rule[] = ['"""', "'''", '"', "'"].flatMap((quote) => [
    between(re`\b(?:[fFtT][rR]?|[rR][fFtT])${quote}`, quote, { start: re`\\[^{]` }, ...hole),
    quote.length > 1 ? quoted(quote) : quotedLine(quote),
  ]);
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

export function shell(): Grammar {
  const substitutions: Rule[] = [
    { start: re`\$?\(\((?:[^()'"\r\n]|\([^()'"\r\n]{0,80}\)){0,200}\)\)` },
    embedded(re`\$\(`, '()', () => grammar.rules),
    quoted('`'),
  ];
  const parameter = (inside: () => Rule[]): Rule => ({ start: re`\$\{`, body: { end: re`\}`, inside } });
  const inString: Rule[] = [ESCAPE, ...substitutions, parameter(() => [...inString, string])];
  const string = between('"', '"', ...inString);
  const inWord: Rule[] = [
    ESCAPE,
    ...substitutions,
    between(re`\$'`, "'", ESCAPE),
    between("'", "'"),
    string,
    parameter(() => inWord),
  ];
  const grammar = hashed(
    lineComment(re`(?<![^\s;(&|])#`),
    { start: '<<<' },
    hereDocument(re`<<-?[ \t]*${SHELL_WORD}`, ''),
    ...inWord,
  );
  return grammar;
}

export function ruby(): Grammar {
  const hole = embedded(re`#\{`, '{}', () => grammar.rules);
  // Where a value begins: after an operator or keyword, or as an argument without brackets.
  const value = (sign: string): string =>
    re`${sign}(?:(?<=(?:^|[(,=[{|&!~?:;>+*]|\b(?:if|unless|when|and|or|not|while|return))[ \t]{0,200}${sign})|(?<=\w ${sign})(?![\s=]))`;
  const grammar = hashed(
    lineComment('#'),
    between(re`^=begin\b`, re`^=end\b.*`),
    allAfter('^__END__$'),
    {
      start: re`\$['"\x60/\\]|(?<![\w)\]}])\?(?:\\.|['"\x60#/])|(?:\bdef (?:self\.)?|[.:])[\x60/%](?=[\s(,)])`,
    },
    hereDocument(re`(?<![\w)\]]|\bclass )<<[-~]?(?:[A-Za-z_]\w*|'[^'\r\n]+'|"[^"\r\n]+"|\x60\w+\x60)`, ''),
    delimited(re`%[qwis][^\w\s]`),
    delimited(re`%[QWIrx][^\w\s]|${value('%')}[^\w\s=]|${value('/')}|["\x60]`, hole),
    quoted("'"),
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
  return hashed(
    { start: re`\$[#'"\x60/\\]|\*["']|(?<=\w)'(?=[a-z]\w*\()` },
    lineComment('#'),
    between('^=[a-z]', re`^=cut\b.*|${END_OF_TEXT}`),
    allAfter(re`^__(?:END|DATA)__\b`),
    between(re`^[ \t]*format\b[\w \t]*=[ \t]*$`, re`^\.$`),
    hereDocument(re`<<~?(?:\\?[A-Za-z_]\w*| *'[^'\r\n]*'| *"[^"\r\n]*"|\x60\w+\x60)`, ''),
    substitution,
    delimited(
      re`${operator('q[qwrx]?|m|s|tr|y')}${delimiter}|(?<=\})\{|(?<=\])\[|(?<=\))\(|(?<=>)<|["'\x60]`,
    ),
    { start: re`//(?<=[\w)\]}]\s{0,80}//)` },
    delimited(re`/(?<=(?:[(,=~!{;&|?:]|${keyword}|^)\s{0,200}/)`),
  );
}

export function powershell(): Grammar {
  const escape = { start: re`\x60(?:\r\n|[^])` };
  const hole = embedded(re`\$\(`, '()', () => grammar.rules);
  const grammar = hashed(
    between('<#', '#>'),
    lineComment(re`(?<![^\s;(){}|])#`),
    between(re`@"[ \t]*$`, '^"@'),
    between(re`@'[ \t]*$`, "^'@"),
    between('["“”„]', '["“”„]', escape, hole),
    between("['‘’]", "['‘’]"),
    escape,
  );
  // After `--%`, the rest of the line goes to the program as it is.
  return { ...grammar, after: '(?!.*--%)' };
}

export function elixir(): Grammar {
  const hole = embedded(re`#\{`, '{}', () => grammar.rules);
  const grammar = hashed(
    lineComment('#'),
    { start: re`(?<!\w)\?\\?.` },
    ...['"""', "'''"].map((quote) => between(re`(?:~[a-zA-Z]+)?${quote}`, re`^[ \t]*${quote}`)),
    delimited(re`~[A-Z]+[^\w\s]`),
    delimited(re`~[a-z][^\w\s]|["']`, hole),
    CONTINUATION,
  );
  return grammar;
}

export function julia(): Grammar {
  const hole = embedded(re`\$\(`, '()', () => grammar.rules);
  const strings = ['"""', '"', '```', '`'].map((quote) => quoted(quote, hole));
  const grammar = hashed(nesting('#=', '=#'), lineComment('#'), ...strings, CHARACTER);
  return grammar;
}

export function nix(): Grammar {
  const hole = embedded(re`\$\{`, '{}', () => grammar.rules);
  const indented = between(re`(?<![\w'])''`, re`''(?!['$\\])`, { start: re`''['$\\]` }, hole);
  const grammar = hashed(lineComment('#'), between(re`/\*`, re`\*/`), indented, quoted('"', hole));
  return grammar;
}

export function r(): Grammar {
  const raw: Rule = {
    start: re`\b[rR]["']-*[([{]`,
    body: (opener) => ({ end: re`[)\]}]${opener.slice(2, -1)}${opener.charAt(1)}` }),
  };
  return hashed(lineComment('#'), raw, quoted('"'), quoted("'"), quoted('`'));
}

export function lua(): Grammar {
  const long: Rule = {
    start: re`(?:--)?\[=*\[`,
    body: (opener) => ({ end: re`\]${opener.replace(/[^=]/g, '')}\]` }),
  };
  return { comment: ['--'], rules: [long, lineComment('--'), quoted('"'), quoted("'")], after: ANY_LINE };
}

export function sql(): Grammar {
  // Dialects disagree on whether `\'` ends a string.
  const string = (quote: string): Rule =>
    between(quote, quote, { start: re`\\\\` }, allAfter(re`\\${quote}`));
  const rules: Rule[] = [
    lineComment(re`(?:--|^[ \t]*#)`),
    nesting(re`/\*`, re`\*/`),
    {
      start: re`(?<![\w$])(?<!(?:DELIMITER|delimiter|END|end)\s{0,8})\$(?:[A-Za-z_]\w*)?\$`,
      body: (tag) => ({ end: literally(tag) }),
    },
    between(re`\b(?:FROM|from) (?:stdin|STDIN)\b`, re`^\\\.$|${END_OF_TEXT}`),
    between(re`\b[qQ]'[[({<!|#]`, re`[\])}>!|#]'`),
    string("'"),
    string('"'),
    between('`', '`'),
  ];
  return { comment: ['--'], rules, after: re`(?![ \t]*[\\.])` };
}

export function haskell(): Grammar {
  const quasiQuote = between(re`\[[a-z][\w.]*\|`, re`\|\]`);
  const rules = [
    nesting(re`\{-`, re`-\}`),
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
    between('"', '"'),
    { start: re` _[ \t]*\r?\n` },
    allAfter(re`=\s*<[\w?!]`),
  ];
  return { comment: ["'"], rules, above: re`(?<![,({&+=.]\s*)`, after: ANY_LINE };
}

export const batch = (): Grammar => ({ comment: ['REM'], rules: [{ start: re`\^\r?\n` }] });

export function dockerfile(): Grammar {
  // A backquote continues a line under `# escape=`, and blank lines and comments do not end the instruction.
  const continuation = { start: re`[\\\x60][ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*` };
  const rules = [
    lineComment(re`^[ \t]*#`),
    { start: '<<<' },
    hereDocument(re`<<-?["']?[A-Za-z_][\w.-]*["']?`, ''),
    continuation,
  ];
  return { comment: ['#'], rules };
}

/** In a recipe, an indented comment would be a command. */
export function makefile(): Grammar {
  const define = nesting(re`^[ \t]*(?:(?:export|override) +)*define\b`, re`^[ \t]*endef\b`);
  return { comment: ['#'], rules: [define, CONTINUATION], isUnindented: true };
}

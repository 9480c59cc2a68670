import { MAX_WRAPPINGS } from '../limits';
import { armourStatements, tokenStatements } from './assembled';
import type { Language } from './language';
import { cutsOf, layerOf, type Cut, type Layer } from './layer';
import { NAMED_ENTITIES } from './lexer/readers';
import { yamlFolds } from './yaml-folds';

// Only a pair around a value: an empty string is followed by a space or a separator, and `"""` opens a block.
const PAIR = /(?<!["\\])""[^\s",;:.+)\]}>][^"\r\n]*""/g;

/** `""` for a quote, as in CSV and the verbatim strings of C# and Visual Basic. */
function doubledQuotes(text: string): Cut[] {
  if (!text.includes('""')) return [];
  return Array.from(text.matchAll(PAIR)).flatMap(({ 0: pair, index }) =>
    [index, index + pair.length - 2].map((start) => ({ start, end: start + 2, plain: '"' })),
  );
}

type Undo = (text: string, language: Language) => Cut[];

const BREAK = String.raw`(?:\r\n?|\n)`;
// What ends in a quote is the content of a literal such as "#a", not a comment.
const COMMENT = String.raw`(?:\/\/|#)[^\r\n]{0,200}(?<!["'][ +.\\]{0,3})`;
const GAP = String.raw`[ \t]{0,200}(?:(?:\\|_|${COMMENT})?${BREAK}[ \t]{0,200})?`;
const QUOTE = '["\'`]';
const OPENING_QUOTE = `[bBrRuUfL@]?${QUOTE}`;

// `" + "`, and the concatenation operators of PHP, Lua, SQL, Ruby and Visual Basic.
const JOINED = String.raw`${QUOTE}(?=[\s\\_/#+.|<&])(?<!\\.)${GAP}(?:\+|\.\.?|\|\||<<|&(?=\s))${GAP}${OPENING_QUOTE}`;
const ADJACENT = String.raw`(?<!\\|(?<!\\)["'])["'][ \t]{0,200}(?:\\|${COMMENT})?${BREAK}[ \t]{0,200}${OPENING_QUOTE}(?!["'])`;
const JOINT = new RegExp(JOINED, 'g');
const JOINT_OR_ADJACENT = new RegExp(`${JOINED}|${ADJACENT}`, 'g');
// Elsewhere, neighbouring literals are separate values.
const JOINS_ADJACENT: readonly Language[] = ['python', 'c', 'ruby'];

const ESCAPE = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|0(?!\d)|[nrt -/:-@[-`{-~]|(?:\r\n?|\n)[ \t]*)/g;
const CONTROLS = new Map([
  ['0', '\0'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

const ENTITY = /&(?:amp|quot|apos|lt|gt|#\d{1,4}|#[xX][\da-fA-F]{1,4});/g;
function joints(text: string, language: Language): Cut[] {
  return cutsOf(text, JOINS_ADJACENT.includes(language) ? JOINT_OR_ADJACENT : JOINT, () => '');
}

function escapes(text: string): Cut[] {
  if (!text.includes('\\')) return [];
  return cutsOf(text, ESCAPE, (written) => {
    const letter = written.charAt(1);
    if (letter === '\r' || letter === '\n') return '';
    if (written.length > 2) return String.fromCharCode(parseInt(written.slice(2), 16));
    return CONTROLS.get(letter) ?? letter;
  });
}

function entities(text: string): Cut[] {
  if (!text.includes('&')) return [];
  return cutsOf(text, ENTITY, (written) => {
    const name = written.slice(1, -1);
    return NAMED_ENTITIES.get(name) ?? String.fromCharCode(Number(`0${name.slice(1)}`));
  });
}

/** One `$$` in a word may be the hash's own, as in `bcrypt$$2b$` or before an empty salt. */
function doubledDollars(text: string): Cut[] {
  if (!text.includes('$$')) return [];
  const cuts: Cut[] = [];
  for (const { 0: word, index } of text.matchAll(/[^\s"'`]+/g)) {
    if (!word.includes('$$')) continue;
    const runs = word.match(/\$+/g) ?? [];
    const doubled = runs.filter((run) => run.length % 2 === 0).length;
    if (doubled < 2 && !/(?<![\w$])\$\$\w/.test(word)) continue;
    for (const pair of word.matchAll(/\$\$/g)) {
      cuts.push({ start: index + pair.index, end: index + pair.index + 2, plain: '$' });
    }
  }
  return cuts;
}

// Outside PowerShell one backquote may open inline code, so it takes two escapes in a word.
const ESCAPED_DOLLAR = /\$\{'\$'\}|`\$(?:(?=[^\s`]{0,200}`\$)|(?<=`\$[^\s`]{0,200}`\$))/g;

/** PowerShell's backquote, and the `${'$'}` of Kotlin's raw strings. */
function otherEscapes(text: string, language: Language): Cut[] {
  if (language === 'powershell') return cutsOf(text, /`[ -/:-@[-`{-~]/g, (written) => written.charAt(1));
  return text.includes('`$') || text.includes("${'") ? cutsOf(text, ESCAPED_DOLLAR, () => '$') : [];
}

function lineLayout(text: string, language: Language): Cut[] {
  if (language === 'yaml' || language === 'compose') return yamlFolds(text);
  if (language === 'ldif') return cutsOf(text, /(?:\r\n?|\n) /g, () => '');
  if (language === 'patch') return cutsOf(text, /\n[-+ ]/g, () => '\n');
  return [];
}

/** The text as its program gets it, for a caller that needs no way back to the file. */
export function unescapedText(text: string, language: Language = 'other'): string {
  return literalLayers(text, language).at(-1)?.text ?? text;
}

/** Undoes what a language does to its strings, JSON inside JSON included. Outermost first. */
export function literalLayers(text: string, language: Language): Layer[] {
  const layers: Layer[] = [];
  function undo(step: Undo): boolean {
    const outer = layers.at(-1)?.text ?? text;
    const layer = layerOf(outer, step(outer, language));
    if (layer) layers.push(layer);
    return layer !== undefined;
  }

  undo(lineLayout);
  undo(armourStatements);
  undo(tokenStatements);
  // One round past the limit, so that what lies too deep is noted rather than misread.
  for (let round = 0; round <= MAX_WRAPPINGS; round++) {
    if (![joints, doubledQuotes, escapes, entities].map(undo).includes(true)) break;
  }
  undo(otherEscapes);
  undo(doubledDollars);
  return layers;
}

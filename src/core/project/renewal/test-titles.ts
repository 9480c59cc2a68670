// Tells whether a test wants a credential to be expired. It goes by indentation, so it suits any language.
import { saysExpired } from '../../formats/expiry/own-name';

const TITLES = [
  /\b[xf]?(?:it|test|specify|describe|context|scenario|should|Run|DisplayName)(?:\.\w+)?[ (]\s*(["'`].*)/i,
  /\b(?:def|func|fun|fn|function|void|sub|Task) +(?:\([^)]*\) *)?(`[^`]*`|\w+)\s*[({]/,
  // A row of a table of tests.
  /^\W*(?:name|desc|description|title)["']?\s*[:=]\s*(["'`].*)/i,
];
const TABLE_ROW = TITLES[2] as RegExp;
const NOT_EXPIRED = /(?:not|n't|never|before|until)[ _]?(?:(?:be|been|yet|ha(?:ve|s)|it|is)[ _]?)*expired/gi;
const EXPIRY_ERROR =
  /Expired\w*(?:Error|Exception)|Err\w*Expired|JWTExpired|ExpiredSignature|CERT_HAS_EXPIRED|(?:jwt|has) expired/;
const DECLARED_NAME = /([\w$]+)(?:\s*:\s*\w+)?\s*:?=(?![=>])/;
const NAMED_VALID = /(?<!in)valid|good|fresh/i;

const MAX_LINE = 300;
const MAX_LINES_UP = 150;
const MAX_LINES_TO_NEXT_TEST = 12;
const MAX_BODY_LINES = 60;

/**
 * Gives the test for a line of `text`, counted from 1. A credential that is long dead is also spared where
 * the test expects an expiry error: that test has passed all along, and a renewal could only break it.
 */
export function expiredByTestIn(text: string): (line: number, isLongDead: boolean) => boolean {
  if (!/expired/i.test(text)) return () => false;
  const lines = text.split(/\r\n?|\n/).map((line) => line.slice(0, MAX_LINE));
  const indents = lines.map((line) => line.search(/\S/));
  const titleAt = (index: number): string | undefined => titleOf(lines[index] ?? '');
  const indentAt = (index: number): number => indents[index] ?? -1;

  function bodyOf(head: number): string {
    let end = head + 1;
    const isInside = (): boolean => indentAt(end) > indentAt(head) || /^\s*\{?$/.test(lines[end] ?? '.');
    while (end < head + MAX_BODY_LINES && isInside()) end++;
    return lines.slice(head, end).join('\n');
  }

  /** The titled lines around one, innermost first. */
  function enclosing(index: number): number[] {
    const heads = titleAt(index) === undefined ? [] : [index];
    let depth = indentAt(index);
    for (let above = index - 1; above >= Math.max(0, index - MAX_LINES_UP) && depth > 0; above--) {
      const line = lines[above] ?? '';
      const isOuter = indentAt(above) >= 0 && indentAt(above) < depth && line.trim() !== '{';
      // The lines of a PEM block often stand at the margin, whatever holds them.
      if (isOuter && /^(?:-----|[\w+/=]+$)/.test(line)) continue;
      if (isOuter) depth = indentAt(above);
      const isOwnRow = heads.length === 0 && indentAt(above) === depth && TABLE_ROW.test(line);
      if ((isOuter || isOwnRow) && titleAt(above) !== undefined) heads.push(above);
      if (isOuter && /^\s*@DisplayName/.test(lines[above - 1] ?? '')) heads.push(above - 1);
    }
    return heads;
  }

  /** The test below a declaration, if it is the one that the declaration is for. */
  function testBelow(index: number): number[] {
    const own = /=\s*$/.test(lines[index - 1] ?? '') ? index - 1 : index;
    const name = DECLARED_NAME.exec(lines[own] ?? '')?.[1];
    if (name && NAMED_VALID.test(name)) return [];
    for (let below = index + 1; below <= index + MAX_LINES_TO_NEXT_TEST; below++) {
      if (indentAt(below) >= 0 && indentAt(below) < indentAt(own)) break;
      if (indentAt(below) !== indentAt(own) || titleAt(below) === undefined) continue;
      if (TABLE_ROW.test(lines[below] ?? '')) break;
      const isNext = lines.slice(index + 1, below).every((line) => line.trim() === '');
      return isNext ||
        (name &&
          bodyOf(below)
            // The title may use the name as a plain word.
            .replace(titleAt(below) ?? '', '')
            .split(/[^\w$]+/)
            .includes(name))
        ? [below]
        : [];
    }
    return [];
  }

  return (line, isLongDead) => {
    const [around, below] = [enclosing(line - 1), testBelow(line - 1)];
    const says = (head: number): boolean => saysExpired((titleAt(head) ?? '').replace(NOT_EXPIRED, ''));
    if ([...around, ...below].some(says)) return true;
    const nearest = below[0] ?? around[0];
    return isLongDead && nearest !== undefined && EXPIRY_ERROR.test(bodyOf(nearest));
  };
}

function titleOf(line: string): string | undefined {
  for (const pattern of TITLES) {
    const title = pattern.exec(line)?.[1];
    if (title) return /^(["'`])(?:\\.|(?!\1).)*/.exec(title)?.[0] ?? title;
  }
  return undefined;
}

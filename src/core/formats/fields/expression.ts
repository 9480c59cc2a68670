import { matchAt } from '../../text/range';

/** The little of any language's syntax that a stated time needs. */
export interface Expression {
  type: 'number' | 'string' | 'name' | 'call';
  /** A literal without its quotes, or a name with its dots. Empty for plain brackets. */
  text: string;
  /** Of a method, a property, or the operators `*` and `/`, which all count as calls. */
  receiver?: Expression;
  args: Argument[];
  end: number;
}

export interface Argument extends Expression {
  /** As in `year=2030` or `year: 2030`. */
  label?: string;
}

const MAX_DEPTH = 5;
const MAX_ARGUMENTS = 10;
const MAX_LINKS = 6;

const SPACE = String.raw`\s{0,200}(?:(?:(?:\/\/|# )[^\r\n]{0,200}[\r\n]|\/\*[^*]{0,200}\*\/)\s{0,200}){0,2}`;
const NAME = String.raw`[A-Za-z_$\\][\w$]{0,63}(?:(?:\.|::|\\)[A-Za-z_]\w{0,63}){0,6}`;
const OPERAND = new RegExp(
  String.raw`${SPACE}(?:(-?\d[\d_]{0,24}(?:\.\d{1,9})?[Lln]?)|(["'\x60])([^"'\x60\r\n]{0,64})\2|[&+]?((?:new )?${NAME})|(?=[({]))`,
  'y',
);
const LINK = /\s{0,200}(?:\??\.|->)\s{0,200}([A-Za-z_]\w{0,63})/y;
const SCALING = / ?([*/]|\/\/) ?(\d[\d_]{0,9}(?:e3|L)?)/y;
const LABEL = new RegExp(String.raw`${SPACE}(\w{1,32}) ?(?:=(?![=>])|:(?!:))`, 'y');
const COMMA = new RegExp(`${SPACE},`, 'y');
const CLOSER = new RegExp(`${SPACE}[)}]`, 'y');

/** As much as can be read from an offset. What follows it is for the caller to judge. */
export function expressionAt(text: string, offset: number, depth = 0): Expression | undefined {
  const operand = depth < MAX_DEPTH ? matchAt(OPERAND, text, offset) : null;
  if (!operand) return undefined;
  const { 0: whole, 1: number, 3: string, 4: name = '' } = operand;
  const end = offset + whole.length;
  // An object may hold the options of a call, but is no time itself.
  if (depth === 0 && text[end] === '{' && !name) return undefined;
  let expression: Expression | undefined;
  if (number !== undefined) expression = { type: 'number', text: number, args: [], end };
  else if (string !== undefined) expression = { type: 'string', text: string, args: [], end };
  else expression = withArguments(text, { type: 'name', text: name, args: [], end }, depth);

  for (let count = 0; expression && count < MAX_LINKS; count++) {
    const receiver: Expression = expression;
    const link = matchAt(LINK, text, receiver.end) ?? matchAt(SCALING, text, receiver.end);
    if (!link) break;
    const { 0: written, 1: method = '', 2: factor } = link;
    const linkEnd = receiver.end + written.length;
    const call: Expression = { type: 'call', text: method, receiver, args: [], end: linkEnd };
    if (factor) call.args.push({ type: 'number', text: factor, args: [], end: call.end });
    expression = factor ? call : withArguments(text, call, depth);
  }
  return expression;
}

/** Braces are Go's: `metav1.Time{Time: …}`. */
function withArguments(text: string, callee: Expression, depth: number): Expression | undefined {
  if (text[callee.end] !== '(' && text[callee.end] !== '{') return callee;
  const args: Argument[] = [];
  let offset = callee.end + 1;
  while (!matchAt(CLOSER, text, offset)) {
    const label = matchAt(LABEL, text, offset);
    const argument = expressionAt(text, offset + (label?.[0].length ?? 0), depth + 1);
    if (!argument || args.length === MAX_ARGUMENTS) return undefined;
    args.push({ ...argument, label: label?.[1] });
    const comma = matchAt(COMMA, text, argument.end);
    if (!comma && !matchAt(CLOSER, text, argument.end)) return undefined;
    offset = argument.end + (comma?.[0].length ?? 0);
  }
  return { ...callee, type: 'call', args, end: CLOSER.lastIndex };
}

/** The value of `6`, `-5` or `2 * 60 * 60`. */
export function numberOf({ type, text, receiver, args: [factor] }: Expression): number | undefined {
  if (type === 'number') return parseFloat(text.replaceAll('_', ''));
  if (text !== '*' || !receiver || !factor) return undefined;
  const [left, right] = [numberOf(receiver), numberOf(factor)];
  return left === undefined || right === undefined ? undefined : left * right;
}

import { matchAt, type TextRange } from '../../text/range';
import { headerAt, sideByKeys, TIMED_NAMES, type Header, type HeaderSet } from './header-set';
import { quotedValues } from './quoted-values';

const TOKEN = new RegExp(
  String.raw`[{}[\]]|(?<![\w-])(?:b(?=["']))?(["']?)(${TIMED_NAMES})\1(?![\w-])`,
  'gi',
);
const KEY = /([\w-]{1,40})["']? ?(?::|=>)\s{0,8}$/;
const CONTEXT = 240;
const NAME_KEY = /\b(?:name|key)["']? ?(?::|=>)$/i;
const VALUE_FIRST = /\{\s{0,200}["']?value["']? ?(?::|=>)\s{0,200}/iy;

/** How a name is tied to its value: what comes before the name, and what lies between the two. */
interface Layout {
  before: RegExp;
  between: RegExp;
  /** The entry has brackets of its own, inside those of the set. */
  isNested(before: string, next: string): boolean;
}

const LAYOUTS: Layout[] = [
  // HAR and Postman: {"name": "Date", "value": "…"}
  {
    before: NAME_KEY,
    between: /\s{0,200},\s{0,200}["']?value["']? ?(?::|=>)\s{0,200}/iy,
    isNested: () => true,
  },
  // A map: {"date": "…"}, {'Date' => ['…']}
  { before: /[{[,]$/, between: / {0,40}(?::|=>)\s{0,200}/y, isNested: () => false },
  // Pairs or a flat list, but not the arguments of a call: [["Date", "…"]], ['Date', '…']
  {
    before: /(?:[[,]|[[,]\s{0,200}\()$/,
    between: /\s{0,200},\s{0,200}/y,
    isNested: (before, next) => /[[,]\s{0,200}\[$/.test(before) && next.trimStart().startsWith(']'),
  },
];

interface Container {
  /** Of its opening bracket, unless that lies before the text. */
  start?: number;
  parent?: Container;
  headers?: Header[];
}

/**
 * Headers in JSON and in the literals of programming languages. With its escapes undone the text is
 * no longer JSON, so brackets alone tell which headers belong together.
 */
export function bracketedHeaders(text: string): HeaderSet[] {
  const containers: Container[] = [];
  const tokens = new RegExp(TOKEN);
  let current: Container = {};
  // The latest entry that began with its value, as in {"value": "…", "name": "Date"}.
  let unnamed: { entry: Container; valueStart: number } | undefined;

  function add(container: Container, name: string, values: TextRange[]): void {
    if (!container.headers) containers.push(container);
    container.headers ??= [];
    for (const range of values) container.headers.push(headerAt(text, name, range));
  }

  for (let token; (token = tokens.exec(text));) {
    const { 0: written, 2: name, index } = token;
    if (name === undefined) {
      current = '{['.includes(written) ? { start: index, parent: current } : parentOf(current);
      if (matchAt(VALUE_FIRST, text, index)) unnamed = { entry: current, valueStart: VALUE_FIRST.lastIndex };
      continue;
    }
    const before = text.slice(Math.max(0, index - CONTEXT), index).trimEnd();
    if (unnamed?.entry === current && NAME_KEY.test(before)) {
      add(parentOf(current), name, quotedValues(text.slice(0, index), unnamed.valueStart).values);
      unnamed = undefined;
    }
    const layout = LAYOUTS.find(
      (each) => matchAt(each.between, text, tokens.lastIndex) && each.before.test(before),
    );
    if (!layout) continue;
    const valueStart = layout.between.lastIndex;
    const { values, end } = quotedValues(text, valueStart);
    add(layout.isNested(before, text.slice(end, end + CONTEXT)) ? parentOf(current) : current, name, values);
    if (end > valueStart && text[valueStart] === '[') current = { parent: current };
    tokens.lastIndex = end;
  }
  return containers.map((container) => ({
    headers: container.headers ?? [],
    side: sideByKeys(keyOf(text, container.parent), keyOf(text, container)),
    raw: false,
  }));
}

/** The text may begin at any depth. */
function parentOf(container: Container): Container {
  return (container.parent ??= {});
}

function keyOf(text: string, container: Container | undefined): string {
  const start = container?.start ?? 0;
  return KEY.exec(text.slice(Math.max(0, start - 56), start))?.[1] ?? '';
}

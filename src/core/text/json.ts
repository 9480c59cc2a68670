import { MAX_JSON_DEPTH } from '../limits';

export interface JsonObject {
  /** As written. */
  json: string;
  /** For fixed names only, and never for display: large integers are rounded here. */
  values: Readonly<Record<string, unknown>>;
}

/** Undefined unless the text is a JSON object or array. */
export function parseStructure(json: string): object | undefined {
  // Throwing is slow, and most text that is no JSON shows it at its ends.
  const trimmed = json.trim();
  if (!['{}', '[]'].includes(trimmed.charAt(0) + trimmed.slice(-1))) return undefined;
  try {
    return JSON.parse(json) as object;
  } catch {
    return undefined;
  }
}

export function parseObject(json: string): JsonObject | undefined {
  const values = parseStructure(json);
  return values && !Array.isArray(values) ? { json, values: values as JsonObject['values'] } : undefined;
}

// The rest works on the text of JSON that is known to be well formed. Parsing it into values would round
// integers past 2^53, move numeric names to the front and drop duplicates.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[^\s"{}[\],:]+|\S/g;

export interface Member {
  name: string;
  /** The value as written, and where it begins. */
  value: string;
  offset: number;
}

function depthChange(token: string): number {
  if (token === '{' || token === '[') return 1;
  return token === '}' || token === ']' ? -1 : 0;
}

export function isNestedTooDeep(json: string): boolean {
  if (json.split(/[{[]/, MAX_JSON_DEPTH + 2).length <= MAX_JSON_DEPTH + 1) return false;
  let depth = 0;
  for (const [token] of json.matchAll(TOKEN)) {
    depth += depthChange(token);
    if (depth > MAX_JSON_DEPTH) return true;
  }
  return false;
}

/** The members of an object, in order. */
export function membersOf(json: string): Member[] {
  const members: Member[] = [];
  let depth = 0;
  let name: string | undefined;
  let offset: number | undefined;
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (depth === 1 && (token === ',' || token === '}')) {
      if (name !== undefined && offset !== undefined) {
        members.push({ name, value: json.slice(offset, index).trimEnd(), offset });
      }
      name = offset = undefined;
    } else if (depth === 1 && token !== ':') {
      if (name === undefined) name = JSON.parse(token) as string;
      else offset = index;
    }
    depth += depthChange(token);
  }
  return members;
}

/** On one line. Needless escapes such as `\u00e9` and `\/` become the characters that they stand for. */
export function inlineJson(json: string): string {
  return tokensOf(json)
    .map((token) => (token === ',' || token === ':' ? `${token} ` : token))
    .join('');
}

/** As `inlineJson`, with no space at all. */
export function compactJson(json: string): string {
  return tokensOf(json).join('');
}

/** As `inlineJson`, with each member and element on a line of its own. */
export function indentedJson(json: string, baseDepth: number): string {
  const tokens = tokensOf(json);
  let depth = baseDepth;
  let text = '';
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1] ?? '';
    const opened = depthChange(previous) > 0;
    const closes = depthChange(token) < 0;
    depth += Number(opened) - Number(closes);
    if (previous === ',' || opened !== closes) text += `\n${'  '.repeat(depth)}`;
    text += token === ':' ? ': ' : token;
  });
  return text;
}

function tokensOf(json: string): string[] {
  const tokens = json.match(TOKEN) ?? [];
  return tokens.map((token) => (token.includes('\\') ? JSON.stringify(JSON.parse(token)) : token));
}

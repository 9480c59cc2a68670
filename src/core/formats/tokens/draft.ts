// A token as one JSON text that a person edits: { "header": {…}, "claims": {…} }.
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { InputError } from '../../input-error';
import { MAX_CREDENTIAL_BYTES, MAX_JSON_DEPTH } from '../../limits';
import type { Credential } from '../../model/credential';
import {
  compactJson,
  indentedJson,
  isNestedTooDeep,
  membersOf,
  parseObject,
  type JsonObject,
} from '../../text/json';
import { positionFinder } from '../../text/lines';
import type { TextRange } from '../../text/range';
import { SECOND, YEAR } from '../../time/duration';
import { TIME_CLAIMS } from './token-details';
import { compactTokenAt, type CompactToken } from './compact';
import { numericDate } from './jwt-times';
import { JWT } from './kinds';
import { decodeText } from './parts';
import { payloadOf } from './payload';
import type { TokenContent } from './sign';

export const DEFAULT_LIFETIME_MS = 10 * YEAR;

/** Its message names the line, and quotes nothing. */
export class JsonError extends InputError {
  constructor(
    text: string,
    readonly offset: number,
    readonly fault: string,
  ) {
    super(`Line ${positionFinder(text)(offset).line}: ${fault}`);
  }
}

export interface DraftTime extends TextRange {
  name: string;
  /** Undefined for a value that is no time. */
  ms: number | undefined;
}

/** A JWT whose own payload is a JSON object. */
export function editableTokenOf({ kind, text }: Credential): CompactToken | undefined {
  const token = kind === JWT ? compactTokenAt(text, 0) : undefined;
  return token && payloadOf(token).kind === 'claims' ? token : undefined;
}

export function draftOf({ header, parts }: CompactToken): string {
  return laidOut(header.json, decodeText(parts[1] ?? '') ?? '{}');
}

/** Begins with the algorithm, key id, issuer and audience of `model`, since its verifier will expect them. */
export function newDraft(now: number, model?: CompactToken): string {
  const taken = (json: string | undefined, names: string[]): string[] =>
    (json !== undefined && parseObject(json) ? membersOf(json) : [])
      .filter(({ name }) => names.includes(name))
      .map(({ name, value }) => `"${name}":${value}`);
  const header = model ? taken(model.header.json, ['alg', 'typ', 'kid']) : ['"alg":"HS256"', '"typ":"JWT"'];
  const claims = [...taken(decodeText(model?.parts[1] ?? ''), ['iss', 'aud']), '"sub":"test-user"'];
  return laidOut(`{${header.join()}}`, withLifetime(`{${claims.join()}}`, now, DEFAULT_LIFETIME_MS));
}

export function readDraft(text: string): TokenContent & { keyId: unknown } {
  readJsonObject(text);
  const members = membersOf(text);
  const stray = members.find(
    ({ name }, index) =>
      !['header', 'claims'].includes(name) || members.findIndex((each) => each.name === name) < index,
  );
  if (stray) throw new JsonError(text, stray.offset, 'Only one "header" and one "claims" belong at the top.');
  const part = (name: string): JsonObject & { offset: number } => {
    const { value = '', offset = 0 } = members.find((each) => each.name === name) ?? {};
    const object = parseObject(value);
    if (!object) throw new JsonError(text, offset, `"${name}" must be a JSON object.`);
    return { ...object, offset };
  };
  const { json, values, offset } = part('header');
  if (typeof values.alg !== 'string')
    throw new JsonError(text, offset, 'The header needs an "alg", such as "HS256".');
  if (values.b64 === false || values.enc !== undefined) {
    throw new JsonError(text, offset, 'A token with "enc", or with "b64": false, cannot be made here.');
  }
  return { header: json, claims: part('claims').json, algorithm: values.alg, keyId: values.kid };
}

/** Throws a `JsonError` for anything else. */
export function readJsonObject(text: string): JsonObject {
  if (text.length > MAX_CREDENTIAL_BYTES) throw new JsonError(text, 0, 'The JSON is larger than 1 MB.');
  // A draft is one level deeper than its claims, which the limit is about.
  if (isNestedTooDeep(text.replace('{', ''))) {
    throw new JsonError(text, 0, `The JSON is nested more than ${MAX_JSON_DEPTH} deep.`);
  }
  const object = parseObject(text);
  if (object) return object;
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) throw new JsonError(text, 0, 'This must be a JSON object, in braces.');
  const words = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new JsonError(text, first.offset, `This is not JSON: ${words}.`);
}

/** The values of the claims that are times, in a draft that `readDraft` accepts. */
export function timesIn(draft: string): DraftTime[] {
  const claims = membersOf(draft).find(({ name }) => name === 'claims');
  if (!claims) return [];
  return membersOf(claims.value)
    .filter(({ name }) => TIME_CLAIMS.has(name))
    .map(({ name, value, offset }) => {
      const start = claims.offset + offset;
      return { name, start, end: start + value.length, ms: numericDate(JSON.parse(value)) };
    });
}

/** Sets `exp`, and `iat` unless the claims have one. */
export function withLifetime(claims: string, now: number, lifetimeMs: number): string {
  const issued = Math.floor(now / SECOND);
  const kept = membersOf(claims).filter(({ name }) => name !== 'exp');
  const members = [
    ...kept.map(({ name, value }) => `${JSON.stringify(name)}:${value}`),
    ...(kept.some(({ name }) => name === 'iat') ? [] : [`"iat":${issued}`]),
    `"exp":${issued + Math.floor(lifetimeMs / SECOND)}`,
  ];
  return compactJson(`{${members.join()}}`);
}

function laidOut(header: string, claims: string): string {
  return `${indentedJson(`{"header":${header},"claims":${claims}}`, 0)}\n`;
}

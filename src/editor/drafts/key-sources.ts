// Only a signature proves a key, so a new token takes the key of a token that is already there, unless its
// `kid` names another.
import type { JWK } from 'jose';
import { findCredentials } from '../../core/api/engine';
import { keysInText, suits, type KeyTest } from '../../core/api/keys';
import type { Finding } from '../../core/api/model';
import { whereFound, type KeepGoing, type Sought } from '../../core/api/project';
import { base64url, languageOf } from '../../core/api/text';
import { editableTokenOf, tokenKeyTest, type CompactToken } from '../../core/api/tokens';
import { keyFileTexts, shownPath, withSearchTime } from '../keys/find-key';
import { searchToSign } from '../keys/key-consent';
import type { Documents } from '../state/documents';
import type * as vscode from 'vscode';

interface SoughtKey extends Sought {
  keyId: unknown;
}

export interface KnownToken extends SoughtKey {
  token: CompactToken;
}

/** Without `key`, the old signature is kept. Without `where`, the user gave the key. */
export interface ChosenKey {
  key?: JWK;
  /** `.env:2`: all that may be said of it. */
  where?: string;
  /** The key's file, if Git ignores it. */
  ignoredFile?: string;
  /** The `kid` that the key is known by: its own, or that of a token which it signed. */
  keyId?: unknown;
}

export interface WantedKey {
  algorithm: string;
  keyId: unknown;
}

/** Every candidate secret is tried on each token, at the cost of an HMAC. */
const MAX_TOKENS = 12;
const MAX_SEEN = 100;
const NEAR = 128 * 1024;
const LOOK_MS = 2000;

/** Nearest first. */
export function tokensNear(
  documents: Documents,
  document: vscode.TextDocument,
  offset: number,
): KnownToken[] {
  const around = { start: Math.max(0, offset - NEAR), end: offset + NEAR };
  const distance = ({ start, end }: Finding): number => Math.max(start - offset, offset - end);
  return (documents.scanOf(document)?.touching(around).findings ?? [])
    .toSorted((a, b) => distance(a) - distance(b))
    .flatMap((finding) => known(finding, shownPath(document.uri)))
    .slice(0, MAX_TOKENS);
}

/** One token for each header in each file. Those in the folders nearest to `beside` come first. */
export function tokensInWorkspace(
  beside: vscode.Uri,
  fits: (known: KnownToken) => boolean = () => true,
): Promise<KnownToken[]> {
  const look = async (hasTime: KeepGoing): Promise<KnownToken[]> => {
    const tokens = new Map<string, KnownToken>();
    const keepGoing = async (): Promise<boolean> => (await hasTime()) && tokens.size < MAX_SEEN;
    for await (const { path, text } of keyFileTexts([beside], keepGoing)) {
      const findings = text.includes('eyJ') ? findCredentials(text.slice(0, 2 * NEAR), path) : [];
      for (const each of findings.flatMap((finding) => known(finding, path))) {
        const identity = `${each.token.parts[0]} ${path}`;
        if (fits(each) && !tokens.has(identity)) tokens.set(identity, each);
      }
    }
    const here = shownPath(beside).split('/');
    const nearness = ({ places: [place] }: KnownToken): number =>
      here.findIndex((name, depth) => name !== place?.path.split('/')[depth] || depth === here.length - 1);
    return [...tokens.values()].sort((a, b) => nearness(b) - nearness(a)).slice(0, MAX_TOKENS);
  };
  return withSearchTime('Looking for a token in your files', false, look, LOOK_MS);
}

/** The first key of those sought that is in the workspace, and what proves it. */
export async function provenKeyOf<T extends SoughtKey>(
  sought: T[],
  beside: vscode.Uri,
): Promise<(ChosenKey & { provenBy: T }) | undefined> {
  const { found, ignoredFiles } = await searchToSign(sought, [beside]);
  const first = sought.find((each) => found.has(each));
  const key = first && found.get(first);
  if (!key) return undefined;
  const ignoredFile = ignoredFiles.get(first);
  return { key: key.jwk, where: whereFound(key), ignoredFile, keyId: first.keyId, provenBy: first };
}

/** None for what is no JWT, or has no signature that a key could fit. */
export function known({ credential, start, end }: Finding, path: string): KnownToken[] {
  const token = editableTokenOf(credential);
  if (!token) return [];
  try {
    const keyTest = tokenKeyTest(token.text);
    return [{ token, keyId: token.header.values.kid, keyTest, places: [{ start, end, path }] }];
  } catch {
    return [];
  }
}

/** The key that a JWK in the workspace calls by this `kid`. If that JWK is public, its private half is sought. */
export async function keyNamed(
  { algorithm, keyId }: WantedKey,
  beside: vscode.Uri,
): Promise<ChosenKey | undefined> {
  const named = typeof keyId === 'string' ? await jwkNamed(keyId, algorithm, beside) : undefined;
  return named && provenKeyOf([{ keyId, keyTest: sameKeyAs(named), places: [] }], beside);
}

function jwkNamed(keyId: string, algorithm: string, beside: vscode.Uri): Promise<JWK | undefined> {
  return withSearchTime('Looking for the key of this kid', false, async (keepGoing) => {
    for await (const { path, text } of keyFileTexts([beside], keepGoing)) {
      for (const { key } of text.includes(keyId) ? keysInText(text, languageOf(path, text)) : []) {
        if (key && 'kid' in key && key.kid === keyId && suits(key, algorithm)) return key;
      }
    }
    return undefined;
  });
}

function sameKeyAs(named: JWK): KeyTest {
  if (named.kty === 'oct')
    return { takes: 'secret', fits: (secret) => secret.join() === base64url.decode(named.k ?? '')?.join() };
  const numberOf = (text = ''): string => (base64url.decode(text) ?? []).join().replace(/^(?:0,)+/, '');
  const publicPart = ({ n, x, y }: JWK): string => [n, x, y].map(numberOf).join(' ');
  return { takes: 'pair', fits: (key) => Promise.resolve(publicPart(key) === publicPart(named)) };
}

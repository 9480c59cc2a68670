// Only a signature proves a key, so a new token takes the key of a token that is already there.
import type { JWK } from 'jose';
import type * as vscode from 'vscode';
import { findCredentials } from '../../core/api/engine';
import type { Finding } from '../../core/api/model';
import { whereFound, type Sought } from '../../core/api/project';
import { decodeFile } from '../../core/api/text';
import { editableTokenOf, tokenKeyTest, type CompactToken } from '../../core/api/tokens';
import { keyFiles, shownPath } from '../keys/find-key';
import { searchToSign } from '../keys/key-consent';
import type { Documents } from '../state/documents';
import { pacedFor } from '../state/pace';
import { withCancel } from '../ui/progress';

export interface KnownToken extends Sought {
  token: CompactToken;
}

export interface ProvenKey {
  key: JWK;
  /** `.env:2`: all that may be said of it. */
  where: string;
  /** The key's file, if Git ignores it. */
  ignoredFile?: string;
  token: CompactToken;
  keyId: unknown;
}

/** Each one makes every secret cost another HMAC. */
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

/** The first of each header and file, those in the folders nearest to `beside` first. */
export function tokensInWorkspace(
  beside: vscode.Uri,
  fits: (known: KnownToken) => boolean = () => true,
): Promise<KnownToken[]> {
  return withCancel('Looking for a token in your files', async (signal) => {
    const hasTime = pacedFor(LOOK_MS, signal);
    const tokens = new Map<string, KnownToken>();
    const keepGoing = async (): Promise<boolean> => (await hasTime()) && tokens.size < MAX_SEEN;
    for await (const file of keyFiles([beside], keepGoing)) {
      const text = await file.read().then(decodeFile, () => undefined);
      const findings = text?.includes('eyJ') ? findCredentials(text.slice(0, 2 * NEAR), file.path) : [];
      for (const each of findings.flatMap((finding) => known(finding, file.path))) {
        const identity = `${each.token.parts[0]} ${file.path}`;
        if (fits(each) && !tokens.has(identity)) tokens.set(identity, each);
      }
      if (!(await keepGoing())) break;
    }
    const here = shownPath(beside).split('/');
    const nearness = ({ places: [place] }: KnownToken): number =>
      here.findIndex((name, depth) => name !== place?.path.split('/')[depth] || depth === here.length - 1);
    return [...tokens.values()].sort((a, b) => nearness(b) - nearness(a)).slice(0, MAX_TOKENS);
  });
}

/** The key of the first of the tokens whose key is in the workspace. */
export async function provenKeyOf(tokens: KnownToken[], beside: vscode.Uri): Promise<ProvenKey | undefined> {
  const { found, ignoredFiles } = await searchToSign(tokens, [beside]);
  const first = tokens.find((each) => found.has(each));
  const key = first && found.get(first);
  return (
    key && {
      key: key.jwk,
      where: whereFound(key),
      ignoredFile: ignoredFiles.get(first),
      token: first.token,
      keyId: keyIdOf(first.token),
    }
  );
}

export function keyIdOf({ header }: CompactToken): unknown {
  return header.values.kid;
}

/** None for what is no JWT, or has no signature that a key could fit. */
export function known({ credential, start, end }: Finding, path: string): KnownToken[] {
  const token = editableTokenOf(credential);
  try {
    return token ? [{ token, keyTest: tokenKeyTest(token.text), places: [{ start, end, path }] }] : [];
  } catch {
    return [];
  }
}

import type { JWK } from 'jose';
import type * as vscode from 'vscode';
import { keysInText, suits, type KeyTest } from '../../core/api/keys';
import { whereFound } from '../../core/api/project';
import { base64url, decodeFile, languageOf } from '../../core/api/text';
import { keyFiles, withSearchTime } from '../keys/find-key';
import { searchToSign } from '../keys/key-consent';

/** The key that a JWK in the workspace calls by this `kid`. If that JWK is public, its private half is sought. */
export async function keyNamed(
  { algorithm, keyId }: { algorithm: string; keyId: unknown },
  beside: vscode.Uri,
): Promise<{ key: JWK; where: string; ignoredFile?: string; keyId: string } | undefined> {
  if (typeof keyId !== 'string') return undefined;
  const named = await jwkNamed(keyId, algorithm, beside);
  if (!named) return undefined;
  const sought = { keyTest: sameKeyAs(named), places: [] };
  const search = await searchToSign([sought], [beside]);
  const found = search.found.get(sought);
  return (
    found && { key: found.jwk, where: whereFound(found), ignoredFile: search.ignoredFiles.get(sought), keyId }
  );
}

function jwkNamed(keyId: string, algorithm: string, beside: vscode.Uri): Promise<JWK | undefined> {
  return withSearchTime('Looking for the key of this kid', false, async (keepGoing) => {
    for await (const file of keyFiles([beside], keepGoing)) {
      const text = await file.read().then(decodeFile, () => undefined);
      for (const { key } of text?.includes(keyId) ? keysInText(text, languageOf(file.path, text)) : []) {
        if (key && 'kid' in key && key.kid === keyId && suits(key, algorithm)) return key;
      }
      if (!(await keepGoing())) break;
    }
    return undefined;
  });
}

function sameKeyAs({ kty, n, x, y, k = '' }: JWK): KeyTest {
  const bytesOf = (text = ''): string => (base64url.decode(text) ?? []).join().replace(/^(?:0,)+/, '');
  if (kty === 'oct')
    return { takes: 'secret', fits: (secret) => secret.join() === base64url.decode(k)?.join() };
  const publicPart = [n, x, y].map((each) => bytesOf(each)).join(' ');
  return {
    takes: 'pair',
    fits: (key) =>
      Promise.resolve([key.n, key.x, key.y].map((each) => bytesOf(each)).join(' ') === publicPart),
  };
}

// Why the user's own code may refuse a token, whatever its signature.
import type * as vscode from 'vscode';
import { readKeyInput } from '../../core/api/keys';
import { nearMissesIn } from '../../core/api/project';
import { quoted, readSignedToken } from '../../core/api/tokens';
import { pacedFor } from '../state/pace';
import { warn } from '../ui/notify';
import { keyFiles, type KeyInProject } from '../keys/find-key';

/** Settings files are read first, and nobody waits for this. */
const SEARCH_MS = 2000;

/** Warns if an issuer or audience in the project's settings is nearly the token's. */
export async function warnOfNearMisses(token: string, ownFile: vscode.Uri | undefined): Promise<void> {
  const keepGoing = pacedFor(SEARCH_MS);
  const sentences = await nearMissesIn(token, keyFiles(ownFile ? [ownFile] : [], keepGoing), keepGoing);
  if (sentences.length > 0) warn(sentences.join(' '));
}

export function remarkOnKeyId(token: string, { key }: KeyInProject): string | undefined {
  const material = readKeyInput(key);
  const own = material.kind === 'jwk' ? material.keys[0]?.kid : undefined;
  const { kid } = readSignedToken(token).header.values;
  if (own === undefined || typeof kid !== 'string' || own === kid) return undefined;
  return `But that key's kid is ${quoted(own)}, and the token names ${quoted(kid)}, so a library that picks the key by kid refuses it.`;
}

import type * as vscode from 'vscode';
import { whereFound } from '../../core/project/find-keys';
import type { SurveyedFile } from '../../core/project/renewal/surveyed-file';
import type { InventoryItem } from '../../core/project/renewal/inventory';
import {
  whyNoKey,
  type KeyRequest,
  type Signer,
  type SignerSearch,
} from '../../core/project/renewal/signers';
import { askKey, KEEP_SIGNATURE } from '../commands/ask-key';
import { searchWorkspace } from '../commands/find-key';
import { untilAccepted } from '../ui/ask';
import type { Source } from './survey';

/** Looks in the workspace. It asks only for the key of `askFor`, so that Renew All is no string of questions. */
export function signerSearch(
  title: string,
  sources: Map<SurveyedFile, Source>,
  askFor: InventoryItem | undefined,
): SignerSearch {
  const urisOf = ({ item }: KeyRequest): vscode.Uri[] =>
    item.copies.flatMap(({ file }) => sources.get(file)?.uri ?? []);

  return async (wanted) => {
    const search = await searchWorkspace(wanted, [...new Set(wanted.flatMap(urisOf))], true);
    const missing = wanted.find((each) => each.item === askFor && !search.found.has(each));
    const given = missing && (await askSigner(title, missing, urisOf(missing)[0]));
    return (each) => {
      const found = search.found.get(each);
      if (found) return { jwk: found.jwk, where: whereFound(found) };
      return (each === missing && given) || whyNoKey(each, search);
    };
  };
}

function askSigner(
  title: string,
  { item, signature }: KeyRequest,
  beside: vscode.Uri | undefined,
): Promise<Signer> {
  const { algorithm } = signature;
  const question = algorithm
    ? { title, algorithm, beside, otherwise: KEEP_SIGNATURE }
    : { title: `${title}, signed by ${item.credential.lineage?.().issuer}`, algorithm: '', beside };
  return untilAccepted(async (refusal) => {
    const key = await askKey({ ...question, refusal });
    return { jwk: key && (await signature.keyIn(key)) };
  });
}

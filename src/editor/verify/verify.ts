import * as vscode from 'vscode';
import { findCredentials } from '../../core/api/engine';
import type { ExpiringCredential } from '../../core/api/expiry';
import {
  caveatAsGiven,
  caveatInFile,
  checkHardLimits,
  givenAsHtpasswd,
  parseHash,
  PASSWORD_HASH,
  readVerifiable,
  refuseExpanded,
  storedOf,
} from '../../core/api/hashes';
import { signatureAlgorithm, type KeyInput } from '../../core/api/keys';
import { InputError } from '../../core/api/limits';
import { countdown, type Credential } from '../../core/api/model';
import {
  obstacleOf,
  readSignedToken,
  refuseOtherTokens,
  signedTokenOf,
  tokenKeyTest,
  verifySignature,
} from '../../core/api/tokens';
import type { Services } from '../services';
import { askSecret, askText, untilAccepted } from '../ui/ask';
import { snapshotOf } from '../edits/edit';
import { inform, offer, warn } from '../ui/notify';
import { askKey, typedKey } from '../keys/ask-key';
import { checkPassword, isPassword, withMissingParts } from '../hashes/check-password';
import { findKeyOf } from '../keys/find-key';
import { remarkOnKeyId, warnOfNearMisses } from './token-remarks';
import { pickHash } from '../hashes/pick-hash';
import {
  AS_WRITTEN,
  matchingSpelling,
  plaintextOf,
  spellingsOf,
  type Spellings,
} from '../targets/selected-text';
import { isLocation } from '../targets/location';
import { findingsIn, isVerifiable, targetsOf, type Target } from '../targets/target';
import { tryNearby } from '../hashes/try-nearby';
import { entryAt, isCertificateFile, verifyChainIn, verifyEntry, verifyPastedChain } from './verify-chain';

const NEARBY_BUTTON = { icon: 'search', tooltip: 'Try the text beside the hash', value: null };

/** Gives whether it matched, for other extensions and for tests. */
export async function verify(services: Services, argument: unknown): Promise<boolean | undefined> {
  const entry = entryAt(argument);
  if (entry) return verifyEntry(services, entry);
  await services.documents.whenActiveIsKnown();
  const editor = vscode.window.activeTextEditor;
  // A link on a hover means "ask me", whatever happens to be selected.
  const selected = editor && !isLocation(argument) ? await selectedPlaintext(services, editor) : undefined;
  let [target] = targetsOf(services, argument, isVerifiable);
  if (!target && editor) {
    for (const { finding } of targetsOf(services, argument, () => true))
      refuseOtherTokens(finding.credential);
    if (isCertificateFile(editor.document)) return verifyChainIn(services, editor.document);
    for (const selection of editor.selections) refuseMalformed(editor.document, selection);
    target = await pickHash(services, editor);
  }
  const { credential, caveat, pasted } = target
    ? { credential: target.finding.credential, caveat: caveatInFile(target.finding) }
    : await askPasted();
  switch (credential.kind.verifiedBy) {
    case 'password':
      return verifyHash(services, credential, selected, target, caveat);
    case 'signature':
      return verifyToken(services, credential as ExpiringCredential, selected, target);
    case 'chain':
      return target
        ? verifyChainIn(services, target.document, target)
        : verifyPastedChain(services, pasted ?? '');
    case undefined:
      return undefined;
  }
}

async function verifyHash(
  services: Services,
  credential: Credential,
  selected: Spellings | undefined,
  target: Target | undefined,
  caveat: string | undefined,
): Promise<boolean> {
  const hash = await withMissingParts(storedOf(credential), target?.document.uri);
  // Nobody should type a password for a hash that cannot be checked.
  const { scheme, recipe } = readVerifiable(hash);
  checkHardLimits(recipe, 0);

  const check = async (password: string, spelling?: string): Promise<boolean> => {
    const { match, scheme: matched, notes } = await checkPassword(services, hash, password);
    if (!match) return false;
    const verdict = `Match. ${caveat ?? `This is the password of this ${matched} hash.`}`;
    (caveat || spelling === AS_WRITTEN ? warn : inform)(
      [verdict, ...(spelling ? [spelling] : []), ...notes].join(' '),
    );
    return true;
  };
  if (selected)
    return check(...(await matchingSpelling(selected, (text) => isPassword(services, hash, text))));

  const title = `Verify ${scheme} hash`;
  return untilMatch(async (refusal) => {
    if (!target) return check(await askSecret(title, 'The password.', { refusal }));
    const prompt = 'The password. The magnifier tries the text beside the hash.';
    const typed = await askSecret(title, prompt, { buttons: [NEARBY_BUTTON], refusal });
    return typed === null ? tryNearby(services, target, hash) : check(typed);
  });
}

/** Asks again after a mismatch or an unusable answer. If the user cancels after a mismatch, the result is false. */
async function untilMatch(attempt: (refusal: string | undefined) => Promise<boolean>): Promise<boolean> {
  let hasMismatched = false;
  try {
    return await untilAccepted(async (refusal) => {
      if (await attempt(refusal)) return true;
      hasMismatched = true;
      throw new InputError('No match.');
    });
  } catch (error) {
    if (hasMismatched && error instanceof vscode.CancellationError) return false;
    throw error;
  }
}

async function verifyToken(
  { clock, configuration }: Services,
  credential: ExpiringCredential,
  selected: Spellings | undefined,
  target: Target | undefined,
): Promise<boolean | undefined> {
  const uri = target?.document.uri;
  const signed = signedTokenOf(credential);
  if (!signed) throw new InputError(`${credential.kind.name}: CredLens checks only the signatures of JWTs.`);
  const { token, algorithm } = signed;
  const time = (): string =>
    `Time: ${countdown(credential.window, clock.now(), configuration.settingsFor(uri))}.`;
  const check = async (key: KeyInput, spelling?: string): Promise<boolean> => {
    const { valid, reason, note = spelling } = await verifySignature(token, key);
    if (note) warn(`Match. This key made the ${algorithm} signature. ${note} ${time()}`);
    else if (valid) inform(`Match. This key made the ${algorithm} signature. ${time()}`);
    else warn(`No match. ${reason ?? 'This key did not make the signature.'} ${time()}`);
    return valid;
  };
  void warnOfNearMisses(token, uri);
  const hasNoSignature = algorithm.toLowerCase() === 'none' || token.endsWith('.');
  if (hasNoSignature) return check(typedKey(selected?.read ?? ''));
  if (selected) {
    const isKey = async (text: string): Promise<boolean> =>
      (await verifySignature(token, typedKey(text))).valid;
    const [key, spelling] = await matchingSpelling(selected, isKey);
    return check(typedKey(key), spelling === AS_WRITTEN ? spelling : undefined);
  }

  // Nobody should be asked again and again for a key that cannot be used.
  signatureAlgorithm(algorithm);
  const question = { title: `Verify ${algorithm} signature`, algorithm, beside: uri };
  const ask = (): Promise<boolean> =>
    untilMatch(async (refusal) => check(await askKey({ ...question, refusal })));
  const keyTest = tokenKeyTest(token, { allowsSlips: true });
  const { found } = await findKeyOf(keyTest, { uri, place: target?.finding }, false);
  const obstacle = found ? undefined : obstacleOf(readSignedToken(token));
  if (obstacle) return void offer(`${obstacle} ${time()}`, { 'Try a Key…': ask });
  if (!found) return ask();
  const { valid, reason } = await verifySignature(token, found.key);
  const remark = remarkOnKeyId(token, found);
  const verdict = valid
    ? [`Match. The ${algorithm} signature was made with the key in ${found.where}.`, remark]
    : [`No match with the key in ${found.where}.`, reason];
  const severity = valid && !remark ? 'information' : 'warning';
  offer([...verdict, time()].filter(Boolean).join(' '), { 'Try Another Key…': ask }, severity);
  return valid;
}

async function selectedPlaintext(
  { documents }: Services,
  { document, selections }: vscode.TextEditor,
): Promise<Spellings | undefined> {
  const selection = selections.find(
    (each) => !each.isEmpty && !findingsIn(each, document, documents).some(isVerifiable),
  );
  return selection && (await spellingsOf(snapshotOf(document), [plaintextOf(document, selection)]))[0];
}

function wordAt(document: vscode.TextDocument, { line, character }: vscode.Position): string {
  const { text } = document.lineAt(line);
  const before =
    text
      .slice(Math.max(0, character - 300), character)
      .split(/[\s"'`]/)
      .at(-1) ?? '';
  const [after = ''] = text.slice(character, character + 300).split(/[\s"'`]/);
  return (before + after).replace(/^[\w.-]{1,80}[=:](?=[${])/, '');
}

/** Text too damaged to be found as a hash still deserves its own message. */
function refuseMalformed(document: vscode.TextDocument, selection: vscode.Selection): void {
  const text = selection.isEmpty ? wordAt(document, selection.active) : plaintextOf(document, selection).text;
  refuseExpanded(text, 'pointed-at');
  if (parseHash(text).kind === 'malformed') readVerifiable(text);
}

async function askPasted(): Promise<{ credential: Credential; caveat?: string; pasted?: string }> {
  const text = await askText({
    title: 'Verify',
    prompt: 'Paste a password hash, a JWT or a certificate.',
    placeHolder: '$2b$12$…',
  });
  const findings = findCredentials(text, '');
  const finding = findings.find(isVerifiable);
  if (finding) return { credential: finding.credential, caveat: caveatAsGiven(text, finding), pasted: text };
  for (const each of findings) refuseOtherTokens(each.credential);
  const line = givenAsHtpasswd(text.trim());
  if (line) return { credential: line };
  refuseExpanded(text);
  return { credential: { kind: PASSWORD_HASH, text: text.trim() } };
}

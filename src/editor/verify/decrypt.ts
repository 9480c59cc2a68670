import * as vscode from 'vscode';
import { describe, findCredentials } from '../../core/api/engine';
import { actionsOf } from '../../core/api/expiry';
import type { KeyInput } from '../../core/api/keys';
import { InputError } from '../../core/api/limits';
import type { Finding } from '../../core/api/model';
import { renderDocument } from '../../core/api/render';
import { formatUtc } from '../../core/api/time';
import {
  chunkedCookieFindings,
  cookieNameBefore,
  decryptedCredential,
  decryptionKeyTest,
  decryptToken,
  derivationsFor,
  readEncryptedToken,
  type Decryption,
  type EncryptedToken,
} from '../../core/api/tokens';
import type { Services } from '../services';
import { wholeSecond } from '../state/clock';
import { askText, untilAccepted } from '../ui/ask';
import { askKey } from '../keys/ask-key';
import { findKeyOf } from '../keys/find-key';
import { offers, targetsOf } from '../targets/target';

const TITLE = 'Decrypt';

/** A JWE, and the text in which it stands. A pasted one has no `uri`. */
interface Subject {
  finding: Finding;
  text: string;
  uri?: vscode.Uri;
}

/** Opens the claims of a JWE in a document that lives only in memory. */
export async function decrypt(services: Services, argument: unknown): Promise<void> {
  const { finding, text, uri } = pointedAt(services, argument) ?? (await pasted());
  const encrypted = readEncryptedToken(finding.credential.text, cookieNameBefore(text, finding.start));
  const { found, isCutShort } = await findKeyOf(decryptionKeyTest(encrypted), { uri, place: finding }, true);
  const decryption = await (found ? decryptedBy(encrypted, found.key) : askedFor(encrypted, uri, isCutShort));

  const credential = decryptedCredential(encrypted.token, decryption, found?.where);
  const view = { now: services.clock.now(), settings: services.configuration.settingsFor(uri) };
  const moment = formatUtc(services.clock.asOf ?? wholeSecond(view.now));
  // The hover whose link was clicked would stay, and cover the new document.
  await vscode.commands.executeCommand('editor.action.hideHover');
  const card = describe({ ...finding, credential }, view);
  await services.decoded.show(renderDocument([card], `As of ${moment}. This text is kept only in memory.`));
}

function pointedAt(services: Services, argument: unknown): Subject | undefined {
  const [target] = targetsOf(services, argument, offers('decrypt'));
  if (target) return { finding: target.finding, text: target.document.getText(), uri: target.document.uri };
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const { document, selection } = editor;
  const text = document.getText();
  const [finding] = chunkedCookieFindings(text);
  const isOnItsLine = finding && document.positionAt(finding.start).line === selection.start.line;
  return isOnItsLine ? { finding, text, uri: document.uri } : undefined;
}

async function pasted(): Promise<Subject> {
  const text = await askText({
    title: TITLE,
    prompt: 'Paste a JWE, or a session cookie of Auth.js or NextAuth.',
    placeHolder: 'eyJ…',
  });
  const findings = [...findCredentials(text, ''), ...chunkedCookieFindings(text)];
  const finding = findings.find(({ credential }) => actionsOf(credential).includes('decrypt'));
  if (!finding) throw new InputError('This text holds no JWE: five base64url parts joined by dots.');
  return { finding, text };
}

function askedFor(
  encrypted: EncryptedToken,
  beside: vscode.Uri | undefined,
  isCutShort: boolean,
): Promise<Decryption> {
  const mayBeCookie = derivationsFor(encrypted.token, undefined).length > 0;
  const searched = isCutShort ? 'The search of your files ran out of time.' : 'It is not in your files.';
  const question = {
    title: TITLE,
    algorithm: encrypted.token.algorithm,
    takesSecret: encrypted.takes === 'secret',
    beside,
    prompt: `The secret${mayBeCookie ? ', such as AUTH_SECRET' : ''}. ${searched}`,
  };
  return untilAccepted(async (refusal) => decryptedBy(encrypted, await askKey({ ...question, refusal })));
}

async function decryptedBy(encrypted: EncryptedToken, key: KeyInput): Promise<Decryption> {
  const outcome = await decryptToken(encrypted, key);
  if ('reason' in outcome) throw new InputError(`Not decrypted. ${outcome.reason}`);
  return outcome;
}

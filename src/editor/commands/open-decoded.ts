import * as vscode from 'vscode';
import { describe } from '../../core/engine/describe';
import { openStores } from '../../core/project/open-stores';
import { renderDocument } from '../../core/render/document';
import { formatUtc } from '../../core/time/format-instant';
import { scanForCards } from '../../core/engine/find/whole-text';
import type { Finding } from '../../core/model/finding';
import { InputError } from '../../core/input-error';
import { MAX_FILE_BYTES } from '../../core/limits';
import type { Services } from '../services';
import { wholeSecond } from '../state/clock';
import { targetsOf } from './target';

const MAX_CARDS = 200;

export async function openDecoded(services: Services, argument: unknown): Promise<void> {
  const targets = targetsOf(services, argument, () => true);
  const findings = targets.length > 0 ? targets.map(({ finding }) => finding) : await onClipboard(services);
  const view = {
    now: services.clock.now(),
    settings: services.configuration.settingsFor(targets[0]?.document.uri),
  };
  const cards = findings.slice(0, MAX_CARDS).map((finding) => describe(finding, view));
  const more = findings.length > MAX_CARDS ? ` These are the first ${MAX_CARDS} of ${findings.length}.` : '';
  const source = targets.length > 0 ? '' : ' from the clipboard';
  const moment = formatUtc(services.clock.asOf ?? wholeSecond(view.now));
  // The hover whose link was clicked would stay, and cover the new document.
  await vscode.commands.executeCommand('editor.action.hideHover');
  await services.decoded.show(renderDocument(cards, `Decoded${source} as of ${moment}.${more}`));
}

async function onClipboard({ stores }: Services): Promise<Finding[]> {
  const text = (await vscode.env.clipboard.readText()).slice(0, MAX_FILE_BYTES);
  const { findings, unread } = await openStores(scanForCards(text, ''), text, stores.access);
  if (findings.length > 0) return findings;
  if (unread[0]) throw new InputError(`The clipboard was not decoded: ${unread[0].reason}.`);
  throw new InputError('No credential is under the cursor or on the clipboard.');
}

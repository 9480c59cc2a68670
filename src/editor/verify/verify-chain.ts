import * as vscode from 'vscode';
import { hostOf, nameOf, PEM_FILE_NAME, verifyChain, type ChainReport } from '../../core/api/certificates';
import { findCredentials } from '../../core/api/engine';
import { pemText } from '../../core/api/keys';
import { InputError } from '../../core/api/limits';
import type { Finding, Unread } from '../../core/api/model';
import {
  chainInFile,
  mendedChain,
  searchForChain,
  type CertificateFile,
  type ChainInFile,
} from '../../core/api/project';
import { renderChainReport } from '../../core/api/render';
import { counted } from '../../core/api/text';
import { unlockerFor } from '../keys/locked-keys';
import type { Services } from '../services';
import { sourceOf } from '../state/documents';
import { askChoice, askText, PICK_BELOW } from '../ui/ask';
import {
  causeOfRefusal,
  editInEditor,
  isCurrent,
  offerToCopy,
  snapshotOf,
  type Snapshot,
} from '../edits/edit';
import { offer } from '../ui/notify';
import { readSavedFile } from '../saved/saved-file';
import { keyFiles, shownPath, withSearchTime } from '../keys/find-key';
import { isVerifiable, type Target } from '../targets/target';

/** How the view of a store names one of its entries. */
export interface EntryLocation {
  store: string;
  /** Among all that the file holds. Without it, the user is asked. */
  index?: number;
}

interface Question {
  file: CertificateFile;
  pointed?: Finding;
  uri?: vscode.Uri;
  /** Only for a text that is open. */
  snapshot?: Snapshot;
  host?: string;
  /** What has just been done to the chain. */
  done?: string;
}

/** No chain is longer, and a dump need not be read whole. */
const REACH = 512 * 1024;
/** The report opens beside the certificate. */
const LINE_LENGTH = 48;

/** At a certificate, or else for the first chain of the document. Gives whether there is no fault. */
export function verifyChainIn(
  services: Services,
  document: vscode.TextDocument,
  at?: Target,
  more?: Partial<Question>,
): Promise<boolean> {
  const start = at?.finding.start ?? 0;
  const scan = services.documents
    .scanOf(document)
    ?.touching({ start: Math.max(0, start - REACH), end: start + REACH });
  const file = { path: shownPath(document.uri), text: sourceOf(document), findings: scan?.findings ?? [] };
  const isBeside = ({ start, end }: Unread): boolean =>
    !at ||
    PEM_FILE_NAME.test(file.path) ||
    Math.min(Math.abs(start - at.finding.end), Math.abs(end - at.finding.start)) < 100;
  const unread = scan?.unread.find(isBeside);
  if (unread)
    throw new InputError(
      `Cannot verify this chain: at line ${document.positionAt(unread.start).line + 1}, ${unread.reason}.`,
    );
  const snapshot = snapshotOf(document);
  return answer(services, { ...more, file, pointed: at?.finding, uri: document.uri, snapshot });
}

export function verifyPastedChain(services: Services, text: string): Promise<boolean> {
  return answer(services, { file: { path: 'the pasted text', text, findings: findCredentials(text, '') } });
}

export async function verifyEntry(services: Services, { store, index }: EntryLocation): Promise<boolean> {
  const uri = vscode.Uri.parse(store);
  const { pages, skipped } = await readSavedFile(uri, services.projects);
  if (skipped) throw new InputError(`Cannot verify this entry: ${skipped}.`);
  const findings = pages.flat();
  const choices = findings
    .filter((each) => each.credential.kind.verifiedBy === 'chain')
    .map((value) => ({
      label: value.credential.label?.() ?? '',
      description: value.credential.stored?.entry,
      value,
    }));
  const pointed =
    index === undefined && choices.length > 1
      ? await askChoice('Verify which certificate?', PICK_BELOW, choices)
      : findings[index ?? -1];
  return answer(services, { file: { path: shownPath(uri), findings }, pointed, uri });
}

export function isCertificateFile(document: vscode.TextDocument): boolean {
  return (
    PEM_FILE_NAME.test(document.uri.path) && sourceOf(document).slice(0, REACH).includes(' CERTIFICATE-----')
  );
}

/** The entry that a link of the view names, or the store that is in view. */
export function entryAt(argument: unknown): EntryLocation | undefined {
  if (typeof (argument as Partial<EntryLocation> | undefined)?.store === 'string')
    return argument as EntryLocation;
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isStore = input instanceof vscode.TabInputCustom && input.viewType.startsWith('credlens.');
  return isStore && argument === undefined ? { store: input.uri.toString() } : undefined;
}

async function answer(services: Services, question: Question): Promise<boolean> {
  const { file, pointed, uri, host, done } = question;
  const now = services.clock.now();
  const chain = chainInFile(file, pointed);
  const unlocker = unlockerFor(services, 'Verify', []);
  const search = await withSearchTime('Looking for its issuers and its key', false, (keepGoing) =>
    searchForChain(chain, file.path, keyFiles(uri ? [uri] : [], keepGoing), { now, keepGoing, unlocker }),
  );
  const others = [...chain.others, ...search.certificates];
  const report = await verifyChain({ ...chain, others, key: search.key, host, now });
  if (search.isCutShort) report.notes.push('Time ran out before all files were searched.');

  const [fault, ...rest] = report.faults;
  const sentences = fault
    ? [fault.message, rest.length > 0 && `Details has ${counted(rest.length, 'more fault')}.`]
    : [
        `No fault found in the chain of ${nameOf(chain.leaf)}${host ? `, for ${host}` : ''}${report.reachesRoot ? '' : ', but it ends before a root'}.`,
        ...report.notes,
        `Not checked: ${report.notChecked.join(', ')}.`,
      ];
  const isAdding = (report.mended?.length ?? 0) > chain.sent.length;
  const canMend = report.mended && question.snapshot && !chain.leaf.finding.credential.stored;
  const buttons = {
    ...(canMend && {
      [isAdding ? 'Add to Chain' : 'Put in Order']: () => mend(services, question, chain, report),
    }),
    'Check a Host…': async () => again(services, question, await askHost(host)),
    Details: () => services.decoded.show({ extension: 'txt', text: renderChainReport(report, LINE_LENGTH) }),
  };
  // The hover whose link was clicked would cover the chain.
  await vscode.commands.executeCommand('editor.action.hideHover');
  offer([done, ...sentences].filter(Boolean).join(' '), buttons, fault ? 'warning' : 'information');
  return !fault;
}

function again(services: Services, question: Question, host: string): Promise<boolean> {
  if (question.snapshot && !isCurrent(question.snapshot))
    throw new InputError('The text changed meanwhile. Run Verify again.');
  return answer(services, { ...question, host, done: undefined });
}

async function mend(
  services: Services,
  { snapshot, file, host }: Question,
  { sent }: ChainInFile,
  { mended = [] }: ChainReport,
): Promise<void> {
  if (!snapshot) return;
  const { document } = snapshot;
  const old = sent.map(({ finding }) => finding);
  const changes = isCurrent(snapshot) && mendedChain(document.getText(), file.path, old, mended);
  const editor = changes && (await editInEditor(snapshot, changes));
  if (!editor) {
    const cause =
      changes === undefined ? 'CredLens cannot write a chain in this form' : causeOfRefusal(snapshot);
    const pem = mended.map(({ certificate }) => pemText('CERTIFICATE', certificate.der)).join('');
    return offerToCopy(`${cause}, so nothing was changed. The corrected chain is ready to copy.`, pem);
  }
  // The button took the focus, which Undo needs.
  await vscode.window.showTextDocument(document, editor.viewColumn);
  const start = sent[0]?.start ?? 0;
  const finding = services.documents
    .scanOf(document)
    ?.touching({ start, end: start + REACH })
    .findings.find((each) => each.end > start && isVerifiable(each));
  const done = 'The chain is changed, and not saved yet.';
  await verifyChainIn(services, document, finding && { ...snapshotOf(document), finding }, { host, done });
}

async function askHost(value: string | undefined): Promise<string> {
  const typed = await askText({
    title: 'Verify for a host',
    prompt: 'The name or address that the client asks for. Nothing is contacted.',
    placeHolder: 'shop.example.com',
    value,
    validateInput: (text) => (hostOf(text) ? undefined : 'Give a name or an address.'),
  });
  return hostOf(typed) ?? '';
}

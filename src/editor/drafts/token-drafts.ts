import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { draftOf, editableTokenOf, newDraft, type CompactToken } from '../../core/api/tokens';
import { shownPath } from '../keys/find-key';
import { agreeToReplace, findingAround } from '../targets/selected-text';
import { offers, targetsOf } from '../targets/target';
import type { Services } from '../services';
import { offsetsOf } from '../state/documents';
import { offer } from '../ui/notify';
import { dateHints, faultsOf, lensesOf, setExpiry } from './annotations';
import { Draft } from './draft';
import { DraftKey } from './draft-key';
import { known, provenKeyOf, tokensInWorkspace, tokensNear } from './key-sources';
import { MemoryFiles } from './memory-files';
import { DRAFT_SCHEME, draftTabs } from '../state/draft-scheme';
import { OtherCopies } from './other-copies';
import { SaveAllHook } from './save-all';
import { TokenPlace } from './token-place';

/** Edit Token… and New Test Token…: the tokens that are open as JSON. */
export class TokenDrafts implements vscode.Disposable {
  private readonly files = new MemoryFiles();
  private readonly drafts = new Map<string, Draft>();
  private readonly places = new Set<TokenPlace>();
  private readonly faults = vscode.languages.createDiagnosticCollection(DRAFT_SCHEME);
  private readonly signed = new vscode.EventEmitter<void>();
  private readonly saveAll = new SaveAllHook((saveFiles) => this.signAll(saveFiles));
  private readonly subscription = vscode.Disposable.from(
    this.saveAll,
    this.faults,
    this.signed,
    vscode.workspace.registerFileSystemProvider(DRAFT_SCHEME, this.files, { isCaseSensitive: true }),
    vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
    // The automatic saves only keep the text out of VS Code's backups.
    vscode.workspace.onWillSaveTextDocument(({ document, reason }) => {
      if (reason === vscode.TextDocumentSaveReason.Manual) void this.sign(document.uri);
    }),
    vscode.workspace.onDidOpenTextDocument((document) => {
      const draft = this.draftAt(document.uri);
      if (draft) draft.document = document;
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      if (uri.scheme === DRAFT_SCHEME && !this.draftAt(uri)) this.files.delete(uri);
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed) if (input instanceof vscode.TabInputText) this.release(input.uri);
      this.hookSaveAll();
    }),
    vscode.languages.registerInlayHintsProvider({ scheme: DRAFT_SCHEME }, { provideInlayHints: dateHints }),
    vscode.languages.registerCodeLensProvider(
      { scheme: DRAFT_SCHEME },
      {
        onDidChangeCodeLenses: this.signed.event,
        provideCodeLenses: ({ uri }) => {
          const draft = this.draftAt(uri);
          return draft && lensesOf(draft);
        },
      },
    ),
  );

  constructor(private readonly services: Services) {}

  async edit(argument: unknown): Promise<void> {
    const { documents } = this.services;
    const [target] = targetsOf(this.services, argument, offers('edit'));
    const token = target && editableTokenOf(target.finding.credential);
    if (!target || !token)
      throw new InputError('Put the cursor on a JWT whose claims can be read to edit it.');
    const { document, finding } = target;
    const begun = [...this.drafts.values()].find(({ place }) => place.holds(document, finding));
    if (begun) return show(begun.document.uri);

    const place = new TokenPlace(documents, document, finding);
    const [old] = known(finding, shownPath(document.uri));
    const key = new DraftKey(documents, place, old);
    const copies = new OtherCopies(this.services, place, key, finding.credential);
    await this.open(place, () => ({ text: draftOf(token), key, old: token, copies }));
  }

  async create(): Promise<void> {
    const { documents } = this.services;
    const { document, selection } =
      vscode.window.activeTextEditor ??
      (await vscode.window.showTextDocument(await vscode.workspace.openTextDocument()));
    if (this.draftAt(document.uri)) throw new InputError('Put the cursor where the new token is to go.');
    const old = findingAround(documents, document, selection);
    const place = new TokenPlace(documents, document, old ?? offsetsOf(document, selection));
    await this.open(place, async () => {
      if (old && !offers('edit')(old)) await agreeToReplace(old, 'a new token');
      const [near] = tokensNear(documents, document, place.position.start);
      // A token in another file is a model only if its key is here: it may be anybody's.
      const proven = near
        ? undefined
        : await provenKeyOf(await tokensInWorkspace(document.uri), document.uri);
      const text = newDraft(Date.now(), (near ?? proven?.provenBy)?.token);
      return { text, key: new DraftKey(documents, place, undefined, proven) };
    });
  }

  /** By default, the draft in the active editor. */
  async sign(uri: unknown): Promise<void> {
    await this.draftAt(uri ?? vscode.window.activeTextEditor?.document.uri)?.sign();
  }

  async setExpiry(uri: unknown): Promise<void> {
    const draft = this.draftAt(uri);
    if (draft) await setExpiry(draft.document);
  }

  dispose(): void {
    this.subscription.dispose();
  }

  /** The place is followed from the start, since `prepare` may take a while. */
  private async open(place: TokenPlace, prepare: () => Opening | Promise<Opening>): Promise<void> {
    this.places.add(place);
    try {
      const { text, key, old, copies } = await prepare();
      const document = await vscode.workspace.openTextDocument(this.files.create(text));
      const onSigned = (token: string): void => {
        this.signed.fire();
        this.hookSaveAll();
        void copies?.offerToReplace(token);
      };
      this.drafts.set(document.uri.path, new Draft(document, place, key, onSigned, old));
      await show(document.uri);
    } catch (error) {
      this.places.delete(place);
      throw error;
    }
  }

  private draftAt(uri: unknown): Draft | undefined {
    return uri instanceof vscode.Uri && uri.scheme === DRAFT_SCHEME ? this.drafts.get(uri.path) : undefined;
  }

  private follow(event: vscode.TextDocumentChangeEvent): void {
    const { document } = event;
    for (const place of this.places) place.follow(event);
    if (!this.draftAt(document.uri)) return;
    this.faults.set(document.uri, faultsOf(document));
    this.hookSaveAll();
  }

  private unsigned(): Draft[] {
    return draftTabs()
      .flatMap(({ uri }) => this.draftAt(uri) ?? [])
      .filter(({ isPending }) => isPending);
  }

  private hookSaveAll(): void {
    this.saveAll.setActive(this.unsigned().length > 0);
  }

  /** The files go first, since signing may stop to ask for a key. */
  private async signAll(saveFiles: () => Thenable<unknown>): Promise<void> {
    const drafts = new Set(this.unsigned());
    try {
      await saveFiles();
      for (const draft of drafts) await draft.signAndSave();
    } finally {
      this.hookSaveAll();
    }
  }

  /** VS Code takes a draft to be saved, and closes it without a question. */
  private release(uri: vscode.Uri): void {
    const draft = this.draftAt(uri);
    if (!draft || draftTabs().some((open) => open.uri.path === uri.path)) return;
    draft.key.forget();
    this.faults.delete(uri);
    if (draft.isEdited) {
      offer(`Your last changes to the token were not put into ${draft.place.fileName}.`, {
        Reopen: () => show(uri),
      });
    } else {
      this.drafts.delete(uri.path);
      this.places.delete(draft.place);
    }
  }
}

interface Opening {
  text: string;
  key: DraftKey;
  old?: CompactToken;
  copies?: OtherCopies;
}

async function show(uri: vscode.Uri): Promise<void> {
  const open = draftTabs().find((each) => each.uri.path === uri.path);
  const viewColumn = open?.tab.group.viewColumn ?? vscode.ViewColumn.Beside;
  // The hover whose link was clicked would stay, and cover the draft.
  await vscode.commands.executeCommand('editor.action.hideHover');
  await vscode.window.showTextDocument(uri, { viewColumn, preview: false });
}

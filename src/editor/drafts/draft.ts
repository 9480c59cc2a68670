import * as vscode from 'vscode';
import { InputError } from '../../core/api/limits';
import { JsonError, readDraft, signToken, type CompactToken } from '../../core/api/tokens';
import { copyButtons } from '../edits/edit';
import { complain, offer, warn } from '../ui/notify';
import { isMisnamed, type DraftKey } from './draft-key';
import type { ChosenKey } from './key-sources';
import type { TokenPlace } from './token-place';

const OTHER_KID =
  'That key is not known by this kid, so a verifier that picks its key by kid may refuse the token.';

/** A token that is open as JSON. */
export class Draft {
  /** The text that the token in the file was made from. */
  private signedText: string | undefined;
  private signing: Promise<void> | undefined;
  private isWantedAgain = false;
  private isSavingAll = false;

  constructor(
    public document: vscode.TextDocument,
    readonly place: TokenPlace,
    readonly key: DraftKey,
    private readonly onSigned: (token: string) => void,
    private readonly old?: CompactToken,
    private readonly firstText = document.getText(),
  ) {}

  get isSigned(): boolean {
    return this.document.getText() === this.signedText;
  }

  /** Whether closing it would lose something that was typed. */
  get isEdited(): boolean {
    return this.document.getText() !== (this.signedText ?? this.firstText);
  }

  /** Whether its file still lacks the token that it describes. */
  get isPending(): boolean {
    return this.isEdited || !this.place.holdsToken;
  }

  /** Whatever goes wrong, the text stays as it is. A request that comes meanwhile is served afterwards. */
  sign(shouldAsk = false): Promise<void> {
    this.isWantedAgain = this.signing !== undefined;
    return (this.signing ??= this.signAndReport(shouldAsk));
  }

  /** For Save All, which is to leave the new token on the disk. */
  async signAndSave(): Promise<void> {
    this.isSavingAll = true;
    try {
      await (this.isPending ? this.sign() : this.saveFile());
    } finally {
      this.isSavingAll = false;
    }
  }

  private async saveFile(): Promise<void> {
    const { document } = this.place;
    if (document.isDirty && !document.isUntitled) await document.save();
  }

  private async signAndReport(shouldAsk: boolean): Promise<void> {
    try {
      await this.signOnce(shouldAsk);
    } catch (error) {
      this.isWantedAgain = false;
      if (error instanceof JsonError) this.reveal(error.offset);
      if (error instanceof InputError) complain(`Not signed. ${error.message}`);
      else if (!(error instanceof vscode.CancellationError)) throw error;
      else if (this.isSavingAll)
        warn(`Not signed, so Save All did not put the token into ${this.place.fileName}.`);
    } finally {
      this.signing = undefined;
    }
    if (this.isWantedAgain && !this.isSigned) await this.sign();
  }

  private async signOnce(shouldAsk: boolean): Promise<void> {
    const text = this.document.getText();
    const content = readDraft(text);
    const isUnsigned = content.algorithm.toLowerCase() === 'none';
    const chosen = isUnsigned
      ? undefined
      : await (shouldAsk ? this.key.ask(content) : this.key.chosen(content));
    const token = await signToken(content, chosen?.key, this.old);
    this.key.signed.add(token);
    const isWrongKey = chosen !== undefined && isMisnamed(chosen, content);
    const outcome = signing(chosen) + (isWrongKey ? ` ${OTHER_KID}` : '');
    const severity = isWrongKey ? 'warning' : 'information';

    const { place } = this;
    const done = place.holdsToken ? 'Replaced the token in' : 'Inserted the token into';
    const refusal = await place.write(token);
    if (refusal) {
      offer(
        `${refusal}, so nothing was overwritten. The token is ready to copy. ${outcome}`,
        copyButtons(place.formOf(token), token),
        severity,
      );
      return;
    }
    this.signedText = text;
    if (this.isSavingAll) await this.saveFile();
    const { isDirty, isUntitled } = place.document;
    offer(
      `${done} ${place.fileName}. ${outcome}`,
      {
        ...(isDirty && !isUntitled && { 'Save That File': () => place.document.save() }),
        ...(chosen ? { 'Use Another Key…': () => this.sign(true) } : { OK: () => Promise.resolve() }),
      },
      severity,
    );
    this.onSigned(token);
  }

  private reveal(offset: number): void {
    const position = this.document.positionAt(offset);
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document === this.document);
    editor?.revealRange(new vscode.Range(position, position));
  }
}

function signing(chosen: ChosenKey | undefined): string {
  if (!chosen) return 'It is unsigned (alg: none), so it will not verify.';
  if (!chosen.key) return 'It keeps the old signature, so it will not verify.';
  return `It is signed with the key ${chosen.where ? `in ${chosen.where}` : 'that you gave'}.`;
}

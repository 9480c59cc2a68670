import * as vscode from 'vscode';
import type { CompactToken } from '../../core/formats/tokens/compact';
import { JsonError, readDraft } from '../../core/formats/tokens/draft';
import { signToken } from '../../core/formats/tokens/sign';
import { InputError } from '../../core/input-error';
import { complain, offer } from '../ui/notify';
import type { ChosenKey, DraftKey } from './draft-key';
import type { TokenPlace } from './token-place';

/** A token that is open as JSON. */
export class Draft {
  /** The text that the token in the file was made from. */
  private signedText: string | undefined;
  private isSigning = false;
  private isWantedAgain = false;

  constructor(
    public document: vscode.TextDocument,
    readonly place: TokenPlace,
    readonly key: DraftKey,
    private readonly onSigned: () => void,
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

  /** Whatever goes wrong, the text stays as it is. A request that comes meanwhile is served afterwards. */
  async sign(shouldAsk = false): Promise<void> {
    this.isWantedAgain = this.isSigning;
    if (this.isSigning) return;
    this.isSigning = true;
    try {
      await this.signOnce(shouldAsk);
    } catch (error) {
      this.isWantedAgain = false;
      if (error instanceof JsonError) this.reveal(error.offset);
      if (error instanceof InputError) complain(`Not signed. ${error.message}`);
      else if (!(error instanceof vscode.CancellationError)) throw error;
    } finally {
      this.isSigning = false;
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

    const { place } = this;
    const done = place.holdsToken ? 'Replaced the token in' : 'Inserted the token into';
    const refusal = await place.write(token);
    if (refusal) {
      offer(`${refusal}, so nothing was overwritten. The token is ready to copy. ${signing(chosen)}`, {
        Copy: () => vscode.env.clipboard.writeText(token),
      });
      return;
    }
    this.signedText = text;
    this.onSigned();
    const { isDirty, isUntitled } = place.document;
    offer(`${done} ${place.fileName}. ${signing(chosen)}`, {
      ...(isDirty && !isUntitled && { 'Save That File': () => place.document.save() }),
      ...(chosen ? { 'Use Another Key…': () => this.sign(true) } : { OK: () => Promise.resolve() }),
    });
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

import type * as vscode from 'vscode';
import {
  ignoreCommentsIn,
  MAX_COMMENTED_LENGTH,
  type IgnoreComments,
  type Insertion,
} from '../../core/api/engine';
import { InputError } from '../../core/api/limits';
import type { Finding } from '../../core/api/model';
import { languageInMode } from '../../core/api/text';
import type { Services } from '../services';
import { sourceOf } from '../state/documents';
import { causeOfRefusal, editInEditor, putValues } from '../edits/edit';
import { isHash, targetsOf } from '../targets/target';

// These quick fixes are commands, because VS Code applies a code action's own edit even to a read-only document.

/** Mends too much escaping as well as too little. */
export async function escapeDollars(services: Services, argument: unknown): Promise<void> {
  await services.documents.whenActiveIsKnown();
  const [target] = targetsOf(services, argument, isHash);
  if (!target) throw new InputError('Put the cursor on a password hash to escape it.');
  const { finding } = target;
  await putValues(target, 'corrected hash', [{ ...finding, value: finding.credential.text }]);
}

export async function ignoreWithComment(services: Services, argument: unknown): Promise<void> {
  const [target] = targetsOf(services, argument, () => true);
  const comment = target && ignoreCommentFor(target.document, target.finding);
  if (!target || !comment) throw new InputError('No comment can safely be written here.');
  if (!(await editInEditor(target, [{ start: comment.at, end: comment.at, text: comment.text }]))) {
    throw new InputError(`${causeOfRefusal(target)}, so no comment was written.`);
  }
}

/** Undefined where every place would change a value, break the file, or not silence the finding. */
export function ignoreCommentFor(document: vscode.TextDocument, finding: Finding): Insertion | undefined {
  const isCell = document.uri.scheme === 'vscode-notebook-cell';
  // A scan reads a notebook as JSON, where only a comment on the credential's own line counts.
  return commentsIn(document)(finding).find(({ at }) => !isCell || at >= finding.end);
}

/** VS Code asks for quick fixes at every move of the cursor. */
const readings = new WeakMap<vscode.TextDocument, { key: string; comments: IgnoreComments }>();

function commentsIn(document: vscode.TextDocument): IgnoreComments {
  const key = `${document.version} ${document.languageId}`;
  const known = readings.get(document);
  if (known?.key === key) return known.comments;
  const source = sourceOf(document);
  if (source.length > MAX_COMMENTED_LENGTH) return () => [];
  const language = languageInMode(document.languageId, document.isUntitled ? '' : document.uri.path, source);
  const comments = ignoreCommentsIn(document.getText(), language);
  readings.set(document, { key, comments });
  return comments;
}

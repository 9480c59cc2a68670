import * as vscode from 'vscode';
import { actionsOf } from '../../core/api/expiry';
import { isPasswordHash } from '../../core/api/hashes';
import { InputError } from '../../core/api/limits';
import type { Action, Finding } from '../../core/api/model';
import type { Services } from '../services';
import { offsetsOf } from '../state/documents';
import { snapshotOf, type Snapshot } from '../edits/edit';
import { documentAt, isLocation } from './location';

/** What a command works on. */
export interface Target extends Snapshot {
  finding: Finding;
}

export const isHash = ({ credential }: Finding): boolean => isPasswordHash(credential);
export const isDecodable = ({ credential }: Finding): boolean => !isPasswordHash(credential);

export const isVerifiable = ({ credential }: Finding): boolean => credential.kind.verifiedBy !== undefined;

/** The test for the findings that a command applies to. */
export function offers(action: Action): (finding: Finding) => boolean {
  return ({ credential }) => actionsOf(credential).includes(action);
}

/** The credentials at the location, or else under the cursors and selections, innermost first. */
export function targetsOf(
  { documents }: Services,
  argument: unknown,
  fits: (finding: Finding) => boolean,
): Target[] {
  if (isLocation(argument)) {
    const { offset, index } = argument;
    const document = documentAt(argument);
    const scan = document && documents.scanOf(document);
    const finding = scan
      ?.touching({ start: offset, end: offset })
      .findings.filter(({ start }) => start === offset)[index];
    if (!document || !finding)
      throw new InputError('The text changed meanwhile. Point at the credential again.');
    return fits(finding) ? [{ ...snapshotOf(document), finding }] : [];
  }

  const editor = vscode.window.activeTextEditor;
  if (!editor) return [];
  const { document, selections } = editor;
  return selections
    .flatMap((selection) => findingsIn(selection, document, documents))
    .filter(fits)
    .sort((a, b) => a.end - a.start - (b.end - b.start))
    .map((finding) => ({ ...snapshotOf(document), finding }));
}

/** A cursor counts at either end of a credential; a selection must take in some of it. */
export function findingsIn(
  selection: vscode.Range,
  document: vscode.TextDocument,
  documents: Services['documents'],
): Finding[] {
  const { start, end } = offsetsOf(document, selection);
  const { findings } = documents.touching(document, selection);
  return findings.filter((finding) => start === end || (finding.start < end && finding.end > start));
}

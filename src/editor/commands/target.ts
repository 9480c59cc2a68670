import * as vscode from 'vscode';
import { isInStore } from '../../core/formats/certificates/x509';
import { X509 } from '../../core/formats/certificates/x509-kind';
import { isPasswordHash } from '../../core/formats/hashes/kind';
import { editableTokenOf, isRenewable, signedTokenOf } from '../../core/formats/tokens/signed-token';
import { InputError } from '../../core/input-error';
import type { Finding } from '../../core/model/finding';
import type { Services } from '../services';
import { offsetsOf } from '../state/documents';
import { snapshotOf, type Snapshot } from '../ui/edit';
import { isLocation } from './location';

/** What a command works on. */
export interface Target extends Snapshot {
  finding: Finding;
}

export const isHash = ({ credential }: Finding): boolean => isPasswordHash(credential);
export const isDecodable = ({ credential }: Finding): boolean => !isPasswordHash(credential);

export function isVerifiable({ credential }: Finding): boolean {
  return isPasswordHash(credential) || signedTokenOf(credential) !== undefined;
}

export function isRenewableToken({ credential }: Finding): boolean {
  return isRenewable(credential);
}

export function isRenewableCertificate({ credential }: Finding): boolean {
  return credential.kind === X509 && !isInStore(credential.stored);
}

export function isEditableToken({ credential }: Finding): boolean {
  return editableTokenOf(credential) !== undefined;
}

/** The credentials at the location, or else under the cursors and selections, innermost first. */
export function targetsOf(
  { documents }: Services,
  argument: unknown,
  fits: (finding: Finding) => boolean,
): Target[] {
  if (isLocation(argument)) {
    const { uri, version, offset, index } = argument;
    // VS Code decodes a link's query twice, so the text of the URI may have lost its escapes.
    const document = vscode.workspace.textDocuments.find((each) => isSameUri(each.uri, uri));
    const scan = document?.version === version ? documents.scanOf(document) : undefined;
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

function isSameUri(uri: vscode.Uri, text: string): boolean {
  return uri.toString() === text || decodeURIComponent(uri.toString()) === text;
}

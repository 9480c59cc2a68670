import * as vscode from 'vscode';
import type { Finding } from '../../core/api/model';

/** How a hover link or a quick fix names a credential: by its place, never by its content. */
export interface FindingLocation {
  uri: string;
  version: number;
  offset: number;
  /** Among the findings that start there, as those in one base64 value do. */
  index: number;
}

export function locationOf(
  document: vscode.TextDocument,
  finding: Finding,
  among: Finding[],
): FindingLocation {
  const index = among.filter(({ start }) => start === finding.start).indexOf(finding);
  return { ...locationAt(document, finding.start), index };
}

export function locationAt(document: vscode.TextDocument, offset: number): FindingLocation {
  return { uri: document.uri.toString(), version: document.version, offset, index: 0 };
}

/** A menu passes the editor's URI, and a keybinding anything. */
export function isLocation(argument: unknown): argument is FindingLocation {
  return typeof argument === 'object' && argument !== null && 'offset' in argument && 'uri' in argument;
}

/** Undefined if it was closed or changed meanwhile. */
export function documentAt({ uri, version }: FindingLocation): vscode.TextDocument | undefined {
  // VS Code decodes a link's query twice, so the text of the URI may have lost its escapes.
  const isSame = (text: string): boolean => text === uri || decodeURIComponent(text) === uri;
  return vscode.workspace.textDocuments.find(
    (each) => isSame(each.uri.toString()) && each.version === version,
  );
}

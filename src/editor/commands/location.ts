import type * as vscode from 'vscode';
import type { Finding } from '../../core/model/finding';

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
  return { uri: document.uri.toString(), version: document.version, offset: finding.start, index };
}

/** A menu passes the editor's URI, and a keybinding anything. */
export function isLocation(argument: unknown): argument is FindingLocation {
  return typeof argument === 'object' && argument !== null && 'offset' in argument && 'uri' in argument;
}

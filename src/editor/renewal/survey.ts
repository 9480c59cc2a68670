import * as vscode from 'vscode';
import { MAX_FILE_BYTES } from '../../core/limits';
import { surveyedFileOf, type SurveyedFile } from '../../core/project/renewal/surveyed-file';
import { DRAFT_NAME } from '../../core/project/renewal/swap';
import { scanFile } from '../../core/project/scan-file';
import { walkFiles } from '../../core/project/walk';
import { utf8Bytes } from '../../core/text/bytes';
import { openDocumentOf, shownPath } from '../commands/find-key';
import type { Services } from '../services';
import { pace } from '../state/pace';
import { snapshotOf, type Snapshot } from '../ui/edit';
import { withCancel } from '../ui/progress';
import { folderTree } from '../workspace/folder-tree';

/** Enough to hide the latency of a remote file system. */
const READERS = 16;

/** Where a file was read. */
export interface Source {
  uri: vscode.Uri;
  /** Present if its text is an editor's, and so is changed there. */
  snapshot?: Snapshot;
  /** As of that snapshot. */
  text?: string;
}

export function sourceOf(snapshot: Snapshot): Source {
  return { uri: snapshot.document.uri, snapshot, text: snapshot.document.getText() };
}

export interface Survey {
  sources: Map<SurveyedFile, Source>;
  /** What could not be read, and so may hold further copies. */
  skipped: string[];
}

/** Reads the files that Scan Workspace does, and the document at hand. Unsaved text counts in place of a file's. */
export function surveyWorkspace(
  services: Services,
  atHand: Source | undefined,
  now: number,
): Promise<Survey> {
  const survey: Survey = { sources: new Map(), skipped: [] };
  const seen = new Set<string>();

  async function add(source: Source): Promise<void> {
    const { uri, snapshot, text } = source;
    if (seen.has(uri.toString())) return;
    seen.add(uri.toString());
    const path = shownPath(uri);
    try {
      const bytes = text === undefined ? await contentOf(uri) : utf8Bytes(text);
      const scan = await services.stores.open(uri, (access) => scanFile(bytes, uri.path, access));
      if (!scan) return;
      const exemptions = scan.findings.length > 0 ? await services.exemptions.of(uri) : undefined;
      const view = { now, settings: services.configuration.settingsFor(uri) };
      const file = surveyedFileOf({ path, bytes: snapshot ? undefined : bytes, scan, exemptions }, view);
      if (file) survey.sources.set(file, source);
      if (scan.unread.length > 0) survey.skipped.push(path);
    } catch {
      survey.skipped.push(path);
    }
  }

  return withCancel('Looking for copies in the workspace', async (signal, report) => {
    if (atHand) await add(atHand);
    for (const folder of vscode.workspace.workspaceFolders ?? []) {
      const walk = walkFiles(folderTree(folder.uri), {
        isExcluded: services.configuration.of(folder).isExcluded,
      });
      const reader = async (): Promise<void> => {
        for await (const { path } of walk) {
          await pace();
          signal.throwIfAborted();
          const uri = vscode.Uri.joinPath(folder.uri, path);
          // A root inside another root goes by its own rules.
          if (vscode.workspace.getWorkspaceFolder(uri)?.index !== folder.index || DRAFT_NAME.test(path))
            continue;
          if (seen.size % 100 === 0) report(`${seen.size} files`);
          for (const source of sourcesAt(uri)) await add(source);
        }
      };
      await Promise.all(Array.from({ length: READERS }, reader));
    }
    const inOrder = [...survey.sources].sort(([a], [b]) => (a.path < b.path ? -1 : 1));
    return { ...survey, sources: new Map(inOrder) };
  });
}

/** An open notebook is changed cell by cell: it would write over a change to its file. */
function sourcesAt(uri: vscode.Uri): Source[] {
  const notebook = vscode.workspace.notebookDocuments.find((each) => each.uri.toString() === uri.toString());
  const document = openDocumentOf(uri);
  const documents =
    notebook?.getCells().map((cell) => cell.document) ?? (document?.isDirty ? [document] : undefined);
  return documents?.map((each) => sourceOf(snapshotOf(each))) ?? [{ uri }];
}

async function contentOf(uri: vscode.Uri): Promise<Uint8Array> {
  if ((await vscode.workspace.fs.stat(uri)).size > MAX_FILE_BYTES)
    throw new RangeError('The file is too large.');
  return vscode.workspace.fs.readFile(uri);
}

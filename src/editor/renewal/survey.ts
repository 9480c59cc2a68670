import * as vscode from 'vscode';
import { isUnknownBinary } from '../../core/api/project';
import {
  aftermathOf,
  Survey,
  type AftermathRequest,
  type PlanNote,
  type SurveyedFile,
  type SurveySource,
} from '../../core/api/renewal';
import { utf8Bytes } from '../../core/api/text';
import { openDocumentOf, shownPath, withSearchTime } from '../keys/find-key';
import type { Services } from '../services';
import { pace } from '../state/pace';
import { readFile } from '../state/read-file';
import { snapshotOf, type Snapshot } from '../edits/edit';
import { withCancel } from '../ui/progress';
import { forEachInRoot } from '../workspace/reading';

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

/**
 * Reads the files that Scan Workspace does, and the `current` document. Unsaved text counts in place of a
 * file's. What was `skipped` may hold further copies.
 */
export function surveyWorkspace(
  { projects }: Services,
  current: Source | undefined,
  now: number,
  seeksCertificates = false,
): Promise<{ sources: Map<SurveyedFile, Source & SurveySource>; skipped: string[] }> {
  const survey = new Survey<Source & SurveySource>(now, seeksCertificates);

  async function add(source: Source): Promise<void> {
    const { uri, text } = source;
    await survey.add({
      ...source,
      ...(await projects.locate(uri)),
      name: shownPath(uri),
      key: uri.toString(),
      isInEditor: text !== undefined,
      read: () => (text === undefined ? readFile(uri, isUnknownBinary) : utf8Bytes(text)),
    });
  }

  return withCancel('Looking for copies in the workspace', async (signal, report) => {
    if (current) await add(current);
    for (const folder of vscode.workspace.workspaceFolders ?? []) {
      await forEachInRoot(folder, projects, async ({ uri }) => {
        await pace();
        signal.throwIfAborted();
        if (survey.count.files % 100 === 0) report(`${survey.count.files} files`);
        for (const source of sourcesAt(uri)) await add(source);
      });
    }
    const inOrder = [...survey.sources].sort(([a], [b]) => (a.path < b.path ? -1 : 1));
    return { sources: new Map(inOrder), skipped: survey.skipped.map(({ file }) => file) };
  });
}

/** What a plan would leave behind in the workspace. */
export function searchAftermath(
  { projects }: Services,
  request: Pick<AftermathRequest, 'plan' | 'inventory' | 'sources'>,
): Promise<PlanNote[]> {
  return withSearchTime('Looking for old times and digests', true, async (keepGoing) => {
    const roots = vscode.workspace.workspaceFolders ?? [];
    const folders = await Promise.all(roots.map(({ uri }) => projects.locate(uri)));
    return aftermathOf({ ...request, folders, keepGoing });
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

import * as vscode from 'vscode';
import { unjudged, type Finding } from '../../core/api/model';
import { isUnknownBinary } from '../../core/api/project';
import type { StoreListing } from '../../core/api/stores';
import { decodePaced, positionFinder, type TextSource } from '../../core/api/text';
import { pace } from '../state/pace';
import type { WorkspaceProjects } from '../state/projects';
import { readFile, reasonOf } from '../state/read-file';

const COUNTING_STEP = 256 * 1024;

export interface PlacedFinding extends Finding {
  range: vscode.Range;
}

/** What a file on disk holds. */
export interface SavedFile {
  uri: vscode.Uri;
  /** In pages, so that a dump is assessed in steps too. */
  pages: PlacedFinding[][];
  /** Why it, or a part of it, was not read. */
  skipped?: string;
  /** It is of a known binary format, so its findings all lie at its start. */
  isBinary?: boolean;
  listing?: StoreListing;
}

export async function readSavedFile(
  uri: vscode.Uri,
  projects: WorkspaceProjects,
  content?: Uint8Array,
  signal?: AbortSignal,
): Promise<SavedFile> {
  const file: SavedFile = { uri, pages: [] };
  try {
    const { project, path } = await projects.locate(uri);
    const bytes = content ?? (await readFile(uri, isUnknownBinary));
    await pace();
    const text = (await decodePaced(bytes, pace)) ?? '';
    const [startOf, endOf] = [positionsIn(text), positionsIn(text)];
    let counted = 0;
    for await (const page of project.pagesOf(path, bytes, {
      name: uri.path,
      decode: () => text,
      hasSmallPages: true,
    })) {
      // The lines of a long stretch before a finding are counted in steps too.
      const first = page.findings[0]?.start ?? 0;
      for (let offset = counted + COUNTING_STEP; offset < first; offset += COUNTING_STEP) {
        for (const positionOf of [startOf, endOf]) positionOf(offset);
        await pace();
      }
      counted = page.findings.at(-1)?.end ?? counted;
      const placed = page.findings.map((each) => ({
        ...each,
        range: new vscode.Range(startOf(each.start), endOf(each.end)),
      }));
      if (placed.length > 0) file.pages.push(placed);
      file.isBinary = !page.text;
      file.listing = page.listing;
      const [unread] = unjudged(page);
      if (unread)
        file.skipped ??= (page.text ? `line ${startOf(unread.start).line + 1}: ` : '') + unread.reason;
      await pace();
      signal?.throwIfAborted();
    }
    return file;
  } catch (error) {
    signal?.throwIfAborted();
    return { uri, pages: [], skipped: reasonOf(error) };
  }
}

function positionsIn(text: TextSource): (offset: number) => vscode.Position {
  const find = positionFinder(text);
  return (offset) => {
    const { line, column } = find(offset);
    return new vscode.Position(line - 1, column - 1);
  };
}

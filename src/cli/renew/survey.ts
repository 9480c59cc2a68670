import { lstatSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, relative } from 'node:path';
import { MAX_FILE_BYTES } from '../../core/limits';
import type { Viewpoint } from '../../core/model/settings';
import { surveyedFileOf, type SurveyedFile } from '../../core/project/renewal/surveyed-file';
import { DRAFT_NAME } from '../../core/project/renewal/swap';
import { scanFile } from '../../core/project/scan-file';
import { readFileBorrowed } from '../io/read-file';
import { reasonOf } from '../io/system-error';
import { startProgress } from '../scan/progress';
import { contains, topOf, withSlashes } from '../scan/project';
import { storesOnDisk } from '../scan/stores';
import { targetsOf, type NamedPath, type Target } from '../scan/targets';
import { typedExcludeMatcher } from '../scan/typed-paths';

export interface Skipped {
  file: string;
  reason: string;
}

/** The files that a renewal may concern. Each is read once, however many paths and links lead to it. */
export class Survey {
  readonly skipped: (Skipped & Pick<Target, 'named'>)[] = [];
  private readonly byRealPath = new Map<string, SurveyedFile>();
  private readonly storesOf = storesOnDisk();
  private readonly seen = new Set<string>();
  private copies = 0;

  constructor(private readonly view: Viewpoint) {}

  get files(): SurveyedFile[] {
    return [...this.byRealPath.values()];
  }

  async read(paths: NamedPath[]): Promise<void> {
    const { exclude } = this.view.settings;
    const isExcluded = typedExcludeMatcher(exclude);
    const progress = startProgress();
    const links: Target[] = [];
    for await (const target of targetsOf(paths, { exclude, noIgnore: false })) {
      if (target.excluded || DRAFT_NAME.test(target.file) || this.seen.has(target.file)) continue;
      this.seen.add(target.file);
      if (lstatSync(target.file, { throwIfNoEntry: false })?.isSymbolicLink()) links.push(target);
      else await this.add(target, isExcluded);
      progress.update(this.seen.size, this.copies);
    }
    // Last, so that a file goes by its own name, and by what the project says of that.
    for (const link of links) await this.add(link, isExcluded);
    progress.clear();
  }

  private async add(
    { file, named, skipped, exemptions }: Target,
    isExcluded: (path: string) => boolean,
  ): Promise<void> {
    if (skipped) return void this.skipped.push({ file, named, reason: skipped });
    try {
      const real = realpathSync(file);
      const isOwn = contains(process.cwd(), real);
      if (this.byRealPath.has(real) || (isOwn && isExcluded(withSlashes(relative('', real))))) return;
      const bytes = new Uint8Array(readFileBorrowed(file, { limit: MAX_FILE_BYTES }));
      const scan = await scanFile(bytes, file, this.storesOf(file));
      const surveyed = scan && surveyedFileOf({ path: file, bytes, scan, exemptions }, this.view);
      if (surveyed) this.byRealPath.set(real, surveyed);
      this.copies += surveyed?.copies.length ?? 0;
      for (const { reason } of scan?.unread.slice(0, 1) ?? []) this.skipped.push({ file, reason });
    } catch (error) {
      this.skipped.push({ file, named, reason: reasonOf(error) });
    }
  }
}

/** The top of the project that a path lies in. A home folder or a whole disk is never one by chance. */
export function projectOf({ absolute, isFolder }: NamedPath): string {
  const folder = isFolder ? absolute : dirname(absolute);
  const top = topOf(folder);
  return top === homedir() || top === dirname(top) ? folder : top;
}

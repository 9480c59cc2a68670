import { memoized } from '../memoize';
import { readSettings, type Settings } from '../model/settings';
import type { Acceptance } from './accepted-list';
import { excludeMatcher } from './exclude';
import { exemptionsAt, type Exemptions } from './exemptions';
import { pathFrom } from './file-tree';
import { overlaid, type SettingValues } from './settings-file';

/**
 * What a folder and those above it say of the files in it. Of each setting the nearest value holds. Accepted
 * lists and `exclude` add up, like `.gitignore` files. Paths are from the project's top.
 */
export class FolderRules {
  readonly values: SettingValues;
  readonly settings: Settings;
  private readonly excludes: (path: string) => boolean;
  /** By path, the fingerprints of this folder's own list. */
  private readonly accepted = new Map<string, string[]>();

  constructor(
    private readonly folder: string,
    own: SettingValues,
    accepted: readonly Acceptance[],
    private readonly outer?: FolderRules,
  ) {
    const isSame = outer && Object.keys(own).length === 0;
    this.values = overlaid(outer?.values ?? {}, own);
    this.settings = isSame ? outer.settings : readSettings((key) => this.values[key]).settings;
    this.excludes = excludeMatcher('exclude' in own ? this.settings.exclude : []);
    for (const { fingerprint, path } of accepted) {
      // macOS may hand out a name decomposed that Git stores composed.
      const key = path.normalize();
      if (!this.accepted.get(key)?.push(fingerprint)) this.accepted.set(key, [fingerprint]);
    }
  }

  /** A folder's path ends in `/`. */
  isExcluded(path: string): boolean {
    return this.excludes(pathFrom(this.folder, path)) || !!this.outer?.isExcluded(path);
  }

  /** The same object each time. */
  readonly exemptionsOf = memoized((path): Exemptions => exemptionsAt(path, this.acceptedIn(path)));

  /** The fingerprints that the lists accept in a file. */
  acceptedIn(path: string): string[] {
    const own = this.accepted.size > 0 && this.accepted.get(pathFrom(this.folder, path).normalize());
    const outer = this.outer?.acceptedIn(path) ?? [];
    return own ? outer.concat(own) : outer;
  }
}

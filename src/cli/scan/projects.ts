import { dirname, join, relative, resolve } from 'node:path';
import type { Settings } from '../../core/api/model';
import {
  memoized,
  NO_FILES,
  Project,
  type ProjectHost,
  type ProjectPath,
  type SettingValues,
} from '../../core/api/project';
import { diskTree } from '../../disk/disk-tree';
import { contains } from '../../disk/folders';
import { reasonOf } from '../../disk/system-error';
import { vetSettings, type SettingsUse } from '../settings';
import { isSubmodule, shown, topOf, withSlashes } from './paths';
import { storesOnDisk } from './stores';
import { typedExcludeMatcher } from './typed-paths';

/** The projects of one run: that of the working directory, and those of paths elsewhere. */
export class Projects {
  /** Those of the working directory. They also hold in another project, where that sets nothing. */
  settings!: Settings;
  private defaults: SettingValues;
  private readonly homeTop = topOf(process.cwd());
  private readonly walked: string[] = [];
  private readonly stores = storesOnDisk();
  private readonly projectAt = memoized((top) => new Project(diskTree(top), this.hostAt(top)));
  private matchesFlag: (file: string) => boolean = () => false;
  private matchesElsewhere = this.matchesFlag;

  private constructor(private readonly use: SettingsUse) {
    this.defaults = { ...use.flags, exclude: undefined };
  }

  static async open(use: SettingsUse): Promise<Projects> {
    const projects = new Projects(use);
    const { project, path } = projects.locate(process.cwd(), process.cwd());
    const { settings, values } = await project.rulesIn(path);
    projects.settings = settings;
    projects.defaults = { ...values, exclude: undefined };
    projects.matchesFlag = typedExcludeMatcher(use.flags?.exclude ?? []);
    projects.matchesElsewhere = typedExcludeMatcher(use.flags?.exclude ?? settings.exclude);
    return projects;
  }

  /** `-`, for standard input, lies in no folder. */
  fileAt(file: string): ProjectPath {
    if (file === '-') return { project: new Project(NO_FILES, this.hostAt('')), path: file };
    return this.locate(resolve(file), dirname(resolve(file)));
  }

  /** For a folder that is about to be walked. */
  folderAt(folder: string): ProjectPath {
    this.walked.push(resolve(folder));
    return this.locate(resolve(folder), resolve(folder));
  }

  /** The globs that hold beside a project's own. They take paths from the working directory. */
  outerExclusion(project: Project): (file: string) => boolean {
    return project === this.projectAt(this.homeTop) ? this.matchesFlag : this.matchesElsewhere;
  }

  async isExcluded(file: string): Promise<boolean> {
    const { project, path } = this.fileAt(file);
    return this.outerExclusion(project)(file) || (await project.rulesOf(path)).isExcluded(path);
  }

  isGitIgnored(file: string): Promise<boolean> {
    const { project, path } = this.fileAt(file);
    return project.isGitIgnored(path);
  }

  /** A file in a folder that is walked belongs to that folder's project, even in a repository further down. */
  private locate(absolute: string, folder: string): ProjectPath {
    const walked = this.walked.find((each) => contains(each, folder));
    const top = this.topAround(walked ?? folder);
    return { project: this.projectAt(top), path: withSlashes(relative(top, absolute)) };
  }

  /** A submodule is part of the project that the user works in. */
  private topAround(folder: string): string {
    const top = topOf(folder);
    return top !== this.homeTop && contains(this.homeTop, top) && isSubmodule(top)
      ? this.topAround(dirname(top))
      : top;
  }

  private hostAt(top: string): ProjectHost {
    return {
      stores: this.stores,
      defaults: this.defaults,
      nameOf: (path) => shown(join(top, path)),
      reasonOf,
      vetSettings: (values, name) => vetSettings(values, name, this.use),
      complain(error) {
        throw error;
      },
    };
  }
}

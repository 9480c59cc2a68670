import { InputError } from '../input-error';
import { memoized } from '../memoize';
import type { EnvLoader } from '../model/credential';
import { decodeText } from '../text/decode';
import { ACCEPTED_FILE, parseAccepted, type Acceptance } from './accepted-list';
import { envLoaderIfNeeded } from './env-loader';
import { folderOfPath, pathIn, remembering, type FileTree } from './file-tree';
import { FolderRules } from './folder-rules';
import { gitStateOf, isGitIgnored, type GitState } from './git/state';
import { Mentions } from './mentions';
import type { StoreAccess } from './open-stores';
import { asOnePage, openedPages, type FilePage, type FileScan, type ScanOptions } from './scan-file';
import { parseSettingsFile, SETTINGS_FILE, type SettingValues } from './settings-file';
import { isPicked, walkFiles, type Walked, type WalkOptions } from './walk';

/** What the CLI and the editor each do in their own way. */
export interface ProjectHost {
  /** Left out where the project is only walked. */
  stores?: StoreAccess;
  /** A path as a message shows it. */
  nameOf(path: string): string;
  /** Why a file could not be read, in a few words. */
  reasonOf(error: unknown): string;
  /** A settings file or an accepted list is damaged. Unless this throws, it counts as empty. */
  complain(error: InputError): void;
  /** The settings that hold where no folder sets another value. */
  defaults?: SettingValues;
  /** Those that the host has read itself, by folder. They stand in for that folder's settings file. */
  settingsByFolder?: ReadonlyMap<string, SettingValues>;
  /** Gives those of a settings file that are to apply. */
  vetSettings?(values: SettingValues, name: string): SettingValues;
}

/** A file or a folder, by its path from the top of its project. */
export interface ProjectPath {
  project: Project;
  path: string;
}

interface ReadOptions extends Omit<ScanOptions, 'envLoader'>, Pick<StoreAccess, 'thorough'> {
  /** The file as the formats see it, which some tell by their path. */
  name: string;
}

/**
 * A repository, or outside one the folder that the user works in: which files count, by which rules, and what
 * they hold. It remembers the rules that it has read, so make a new one when they change.
 */
export class Project {
  private mentions: Mentions | undefined;

  constructor(
    readonly tree: FileTree,
    readonly host: ProjectHost,
  ) {}

  readonly rulesIn: (folder: string) => Promise<FolderRules> = memoized(async (folder) => {
    const [outer, values = {}, list] = await Promise.all([
      folder ? this.rulesIn(folderOfPath(folder)) : new FolderRules('', this.host.defaults ?? {}, []),
      this.host.settingsByFolder?.get(folder) ?? this.settingsIn(folder).catch(this.complain),
      this.acceptedListIn(folder).catch(this.complain),
    ]);
    const accepted = list?.entries ?? [];
    const isPlain = accepted.length + Object.keys(values).length === 0;
    return isPlain ? outer : new FolderRules(folder, values, accepted, outer);
  });

  rulesOf(file: string): Promise<FolderRules> {
    return this.rulesIn(folderOfPath(file));
  }

  /** The files that a scan reads, sorted by path. `keepsExcluded` sets `credlens.exclude` aside. */
  walk({
    keepsExcluded,
    ...options
  }: WalkOptions & { keepsExcluded?: boolean } = {}): AsyncGenerator<Walked> {
    return walkFiles(this.tree, { ...options, rulesIn: keepsExcluded ? undefined : this.rulesIn });
  }

  /** Tells whether a walk from `start` would yield a file. Make one for each batch of changes. */
  picker(start: string): (path: string) => Promise<boolean> {
    const tree = remembering(this.tree);
    return (path) => isPicked(tree, path, { start, rulesIn: this.rulesIn });
  }

  gitStateOf(path: string): Promise<GitState> {
    return gitStateOf(this.tree, path);
  }

  isGitIgnored(path: string): Promise<boolean> {
    return isGitIgnored(this.tree, path);
  }

  envLoaderOf(path: string): Promise<EnvLoader | undefined> {
    return envLoaderIfNeeded(this.tree, path);
  }

  /** What a file holds, a page at a time. */
  async *pagesOf(path: string, bytes: Uint8Array, options: ReadOptions): AsyncGenerator<FilePage> {
    const envLoader = await this.envLoaderOf(path);
    const access = { ...this.storeAccess(path), thorough: options.thorough };
    yield* openedPages(bytes, options.name, access, { ...options, envLoader });
  }

  /** The same, all at once. */
  scan(path: string, bytes: Uint8Array, options: ReadOptions): Promise<FileScan | undefined> {
    return asOnePage(this.pagesOf(path, bytes, options));
  }

  storeAccess(path: string): StoreAccess {
    if (!this.host.stores) throw new Error('This project opens no stores.');
    this.mentions ??= new Mentions(this.tree);
    return { ...this.host.stores, project: { mentions: this.mentions, path } };
  }

  /** The next store's password is then sought in the files as they are by then. */
  forgetMentions(): void {
    this.mentions = undefined;
  }

  /** Undefined if the folder has none. One that is damaged or cannot be read throws. */
  async acceptedListIn(folder: string): Promise<{ text: string; entries: Acceptance[] } | undefined> {
    const file = await this.textAt(pathIn(folder, ACCEPTED_FILE));
    return file && { text: file.text, entries: parseAccepted(file.text, file.name) };
  }

  private async settingsIn(folder: string): Promise<SettingValues | undefined> {
    const file = await this.textAt(pathIn(folder, SETTINGS_FILE));
    const values = file && parseSettingsFile(file.text, file.name);
    return values && (this.host.vetSettings?.(values, file.name) ?? values);
  }

  private async textAt(path: string): Promise<{ name: string; text: string } | undefined> {
    if (!(await this.tree.exists(path))) return undefined;
    const name = this.host.nameOf(path);
    try {
      return { name, text: decodeText(await this.tree.read(path)) };
    } catch (error) {
      throw new InputError(`Cannot read ${name}: ${this.host.reasonOf(error)}.`);
    }
  }

  private readonly complain = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
    this.host.complain(error);
  };
}

import { statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { findCredentials } from '../../core/api/engine';
import { InputError } from '../../core/api/limits';
import type { EnvLoader, Settings } from '../../core/api/model';
import { mayHaveEnvLoader, pathFrom, type ProjectPath } from '../../core/api/project';
import { contains } from '../../disk/folders';
import { nativePath } from '../../disk/read-file';
import { reasonOf } from '../../disk/system-error';
import { withSlashes } from './paths';
import type { Projects } from './projects';
import type { FileReport } from './report';
import { expandWildcards, looksLikeAPath } from './typed-paths';

/** A file to scan, or a folder that could not be listed and is already marked as skipped. */
export interface ScanTarget extends Pick<FileReport, 'file' | 'named' | 'excluded' | 'skipped'> {
  /** The content of standard input; anything else is read from `file`. */
  content?: Uint8Array;
  /** From the top of its project. */
  path?: string;
  accepted?: string[];
  /** Where they are not those of the working directory. */
  settings?: Settings;
  envLoader?: EnvLoader;
}

export interface NamedPath {
  absolute: string;
  file: string;
  isFolder: boolean;
}

interface Picking {
  noIgnore?: boolean;
  keepsExcluded?: boolean;
}

/** Checks that each path exists, before anything is printed. The result is sorted and has no doubles. */
export function resolvePaths(paths: string[]): NamedPath[] {
  const byAbsolute = new Map(
    paths
      .flatMap(expandWildcards)
      .map(resolvePath)
      .map((path) => [path.absolute, path]),
  );
  return [...byAbsolute.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}

export async function* targetsOf(
  paths: NamedPath[],
  projects: Projects,
  picking: Picking = {},
): AsyncGenerator<ScanTarget> {
  const named = new Set(paths.map(({ file }) => file));
  for (const path of paths) {
    const { file } = path;
    if (path.isFolder) yield* targetsIn(path, projects, named, picking);
    else
      yield await withRules(
        { file, named: true, excluded: await projects.isExcluded(file) },
        projects.fileAt(file),
        projects,
      );
  }
}

async function* targetsIn(
  folder: NamedPath,
  projects: Projects,
  named: Set<string>,
  { noIgnore, keepsExcluded }: Picking,
): AsyncGenerator<ScanTarget> {
  const { project, path: start } = projects.folderAt(folder.absolute);
  const prefix = folder.file === '.' ? '' : folder.file.replace(/\/?$/, '/');
  const matches = projects.outerExclusion(project);
  // Globs are relative to the working directory. For a folder elsewhere, they are relative to it as well.
  const isElsewhere = !contains(process.cwd(), folder.absolute);
  // No file is named NUL, so only a glob for the whole folder matches this.
  const isMatched = prefix !== '' && !isElsewhere && matches(`${prefix}\0`);
  const isExcluded = isMatched || (start !== '' && (await project.rulesOf(start)).isExcluded(`${start}/\0`));
  // An excluded folder is read when it is named, though its files get no problems.
  const readsAll = keepsExcluded || isExcluded;

  const isLeftOut = (path: string): boolean => {
    const file = prefix + pathFrom(start, path);
    // A path that is named as well has its own turn.
    if (named.size > 1 && named.has(file.replace(/\/$/, ''))) return true;
    return !readsAll && (matches(file) || (isElsewhere && matches(pathFrom(start, path))));
  };

  for await (const walked of project.walk({
    start,
    noIgnore,
    isExcluded: isLeftOut,
    keepsExcluded: readsAll,
  })) {
    const { path } = walked;
    const file = path === start ? folder.file : prefix + pathFrom(start, path);
    if (walked.kind === 'unlisted') yield { file, named: path === start, skipped: reasonOf(walked.error) };
    else
      yield await withRules(
        { file, excluded: isExcluded && (await projects.isExcluded(file)) },
        { project, path },
        projects,
      );
  }
}

/** Adds only what is unusual, since all of it is copied to another thread. */
async function withRules(
  target: ScanTarget,
  { project, path }: ProjectPath,
  { settings }: Projects,
): Promise<ScanTarget> {
  const rules = await project.rulesOf(path);
  const accepted = rules.acceptedIn(path);
  target.path = path;
  if (accepted.length > 0) target.accepted = accepted;
  if (rules.settings !== settings) target.settings = rules.settings;
  if (mayHaveEnvLoader(path)) target.envLoader = await project.envLoaderOf(path);
  return target;
}

function resolvePath(path: string): NamedPath {
  const absolute = resolve(path);
  const isShownInFull = isAbsolute(path) && !contains(process.cwd(), absolute);
  const file = withSlashes(isShownInFull ? absolute : relative(process.cwd(), absolute)) || '.';
  try {
    return { absolute, file, isFolder: statSync(nativePath(path)).isDirectory() };
  } catch (error) {
    if (findCredentials(path, '').length > 0)
      throw new InputError('This command takes paths, and this is a credential: use credlens inspect.');
    if (looksLikeAPath(path)) throw new InputError(`Cannot scan ${path}: ${reasonOf(error)}.`);
    throw new InputError(
      `Cannot scan one of the paths: ${reasonOf(error)}. It is not shown, since it may be a key. A key goes in a file, for --key.`,
    );
  }
}

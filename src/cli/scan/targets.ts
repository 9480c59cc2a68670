import { statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { isEnvFile } from '../../core/project/env-loader';
import { walkFiles } from '../../core/project/walk';
import { findCredentials } from '../../core/engine/find/whole-text';
import { InputError } from '../../core/input-error';
import type { EnvLoader } from '../../core/model/credential';
import { reasonOf } from '../io/system-error';
import type { Exemptions } from '../../core/project/exemptions';
import { exemptionsOnDisk } from './accepted-files';
import { diskTree } from './disk-tree';
import { contains, envLoaderAt, placeOf, topOf, withSlashes } from './project';
import type { FileReport } from './report';
import { expandWildcards, typedExcludeMatcher } from './typed-paths';

/** A file to scan, or a folder that could not be listed and is already marked as skipped. */
export interface Target extends Pick<FileReport, 'file' | 'place' | 'named' | 'excluded' | 'skipped'> {
  /** The content of standard input; anything else is read from `file`. */
  content?: Uint8Array;
  exemptions?: Exemptions;
  envLoader?: EnvLoader;
}

export interface NamedPath {
  absolute: string;
  file: string;
  isFolder: boolean;
}

interface Picking {
  exclude: string[];
  noIgnore: boolean;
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

export async function* targetsOf(paths: NamedPath[], picking: Picking): AsyncGenerator<Target> {
  const isExcluded = typedExcludeMatcher(picking.exclude);
  const named = new Set(paths.map(({ file }) => file));
  const exemptionsAt = exemptionsOnDisk();
  for (const path of paths) {
    const targets: AsyncIterable<Target> | Target[] = path.isFolder
      ? targetsIn(path, named, isExcluded, picking.noIgnore)
      : [{ file: path.file, place: placeOf(path.absolute), named: true, excluded: isExcluded(path.file) }];
    for await (const target of targets) {
      const { place } = target;
      const exemptions = place && exemptionsAt(place);
      if (exemptions) target.exemptions = exemptions;
      if (place && isEnvFile(place.path)) target.envLoader = await envLoaderAt(place);
      yield target;
    }
  }
}

async function* targetsIn(
  folder: NamedPath,
  named: Set<string>,
  isExcluded: (path: string) => boolean,
  noIgnore: boolean,
): AsyncGenerator<Target> {
  const top = topOf(folder.absolute);
  const start = withSlashes(relative(top, folder.absolute));
  const prefix = folder.file === '.' ? '' : folder.file.replace(/\/?$/, '/');
  const inFolder = (path: string): string => (start ? path.slice(start.length + 1) : path);
  // Globs are relative to the working directory. For a folder elsewhere, they are relative to it as well.
  const isElsewhere = !contains(process.cwd(), folder.absolute);
  // No file is named NUL, so only a glob for the whole folder matches this.
  const excluded = prefix !== '' && !isElsewhere && isExcluded(`${prefix}\0`);

  const isLeftOut = (path: string): boolean => {
    const file = prefix + inFolder(path);
    // A path that is named as well has its own turn.
    if (named.size > 1 && named.has(file.replace(/\/$/, ''))) return true;
    return !excluded && (isExcluded(file) || (isElsewhere && isExcluded(inFolder(path))));
  };

  for await (const walked of walkFiles(diskTree(top), { start, noIgnore, isExcluded: isLeftOut })) {
    const isNamed = walked.path === start;
    const file = isNamed ? folder.file : prefix + inFolder(walked.path);
    yield walked.kind === 'file'
      ? { file, place: { top, path: walked.path }, excluded }
      : { file, named: isNamed, skipped: reasonOf(walked.error) };
  }
}

function resolvePath(path: string): NamedPath {
  const absolute = resolve(path);
  const isShownInFull = isAbsolute(path) && !contains(process.cwd(), absolute);
  const file = withSlashes(isShownInFull ? absolute : relative(process.cwd(), absolute)) || '.';
  try {
    return { absolute, file, isFolder: statSync(path).isDirectory() };
  } catch (error) {
    if (findCredentials(path, '').length === 0)
      throw new InputError(`Cannot scan ${path}: ${reasonOf(error)}.`);
    throw new InputError('This command takes paths, and this is a credential: use credlens inspect.');
  }
}

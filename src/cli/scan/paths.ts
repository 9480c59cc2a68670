import { dirname, join, relative, resolve, sep } from 'node:path';
import { HEAD_BYTES } from '../../core/api/text';
import { contains, repositoryOf } from '../../disk/folders';
import { readFileBorrowed } from '../../disk/read-file';

/** Where a project begins: at the repository's top, or outside one, at the working directory. */
export function topOf(folder: string): string {
  return repositoryOf(folder) ?? (contains(process.cwd(), folder) ? process.cwd() : folder);
}

/**
 * A file as a code host names it: from the root of the working directory's repository, whose submodules are
 * part of it, or else of its own.
 */
export function fromRepositoryRoot(file: string): string {
  if (file === '-') return file;
  const absolute = resolve(file);
  const root = [repositoryOf(process.cwd()), repositoryOf(dirname(absolute))].find(
    (candidate) => candidate !== undefined && contains(candidate, absolute),
  );
  return root === undefined ? file : withSlashes(relative(root, absolute)) || '.';
}

/** A path for a message: from the working directory, if it lies in it. */
export function shown(absolute: string): string {
  return withSlashes(contains(process.cwd(), absolute) ? relative(process.cwd(), absolute) : absolute);
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** Git keeps the repository of a submodule in that of its parent, under `modules`. */
export function isSubmodule(top: string): boolean {
  try {
    return /^gitdir: .*\/modules\//.test(
      readFileBorrowed(join(top, '.git'), { limit: HEAD_BYTES }).toString(),
    );
  } catch {
    return false;
  }
}

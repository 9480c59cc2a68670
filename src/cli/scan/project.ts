import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { EnvLoader } from '../../core/model/credential';
import { envLoaderOf, isEnvFile } from '../../core/project/env-loader';
import { isGitIgnored } from '../../core/project/git-ignored';
import { diskTree } from './disk-tree';

/** Where a file lies in its project. */
export interface Place {
  /** The project's folder, in full. */
  top: string;
  /** From there, separated by `/`. */
  path: string;
}

/** Where a project begins: at the repository's top, or outside one, at the working directory. */
export function topOf(folder: string): string {
  return repositoryOf(folder) ?? (contains(process.cwd(), folder) ? process.cwd() : folder);
}

export function placeOf(absolute: string): Place {
  const top = topOf(dirname(absolute));
  return { top, path: withSlashes(relative(top, absolute)) };
}

export function isIgnoredAt({ top, path }: Place): Promise<boolean> {
  return isGitIgnored(diskTree(top), path);
}

export async function envLoaderAt({ top, path }: Place): Promise<EnvLoader | undefined> {
  return isEnvFile(path) ? envLoaderOf(diskTree(top), path) : undefined;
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

export function contains(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return !isAbsolute(route) && route.split(sep)[0] !== '..';
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return folder === dirname(folder) ? undefined : repositoryOf(dirname(folder));
}

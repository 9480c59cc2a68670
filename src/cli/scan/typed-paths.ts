// Paths as people type them on Windows, where no shell expands a wildcard and case means nothing.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { excludeMatcher } from '../../core/api/project';
import { decodeFileName } from '../../core/api/text';
import { nativePath } from '../../disk/read-file';

const IS_WINDOWS = process.platform === 'win32';
const SEPARATOR = IS_WINDOWS ? /[\\/]/ : '/';
const DRIVE_OR_SHARE = /^(?:[a-z]:[\\/]|[\\/]{2})/i;

/** Node puts U+FFFD in an argument for what is not UTF-8, so that too stands for something unknown. */
const WILDCARD = /[*?\ufffd]/;

/** What a Unix shell makes of `*` and `?`. A path that exists, or that matches nothing, stays as it is. */
export function expandWildcards(path: string): string[] {
  if (!WILDCARD.test(path) || existsSync(path)) return [path];
  const { root } = parse(path);
  let matches = [root || '.'];
  for (const part of path.slice(root.length).split(SEPARATOR)) {
    matches = matches.flatMap((folder) => namesMatching(part, folder).map((name) => join(folder, name)));
  }
  matches = matches.filter((match) => existsSync(nativePath(match)));
  return matches.length > 0 ? matches : [path];
}

function namesMatching(part: string, folder: string): string[] {
  if (!WILDCARD.test(part)) return [part];
  const source = part
    .replace(/[^\w*?\ufffd]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.')
    .replace(/\ufffd+/g, '[\\udc80-\\udcff]+');
  const pattern = new RegExp(`^${part.startsWith('.') ? '' : '(?!\\.)'}${source}$`, IS_WINDOWS ? 'is' : 's');
  try {
    return readdirSync(nativePath(folder), 'buffer')
      .map(decodeFileName)
      .filter((name) => pattern.test(name));
  } catch {
    return [];
  }
}

/** As `excludeMatcher`, but a glob that begins with a drive or a share is matched against whole paths. */
export function typedExcludeMatcher(globs: readonly string[]): (path: string) => boolean {
  const absolute = IS_WINDOWS ? globs.filter((glob) => DRIVE_OR_SHARE.test(glob)) : [];
  const isExcluded = excludeMatcher(globs.filter((glob) => !absolute.includes(glob)));
  if (absolute.length === 0) return isExcluded;
  const levelled = (path: string): string =>
    path
      .toLowerCase()
      .replace(/[\\/:]+/g, '/')
      .replace(/^\//, '');
  const isUnder = excludeMatcher(absolute.map((glob) => `/${levelled(glob)}`));
  return (path) => isExcluded(path) || isUnder(levelled(resolve(path) + (path.endsWith('/') ? '/' : '')));
}

const FILE_ENDING = /\.(?:[a-z][a-z\d]{0,5}|properties|keystore|\*)$/;
const NAME_OF_WORDS = /^(?:[A-Za-z]{0,20}\d{0,4}(?:[\\/:._*? -]|$))+$/;

/** Whether a message may repeat an argument that names no file. A key typed in the wrong place must not reach a log. */
export function looksLikeAPath(typed: string): boolean {
  if (typed.length > 200 || !NAME_OF_WORDS.test(typed)) return false;
  if (FILE_ENDING.test(typed)) return true;
  const folder = dirname(typed);
  if (folder !== '.') return existsSync(folder) || !/[A-Z\d]/.test(typed);
  return /^[a-z_./-]{1,16}$/.test(typed) && !/secret|pass|key/.test(typed);
}

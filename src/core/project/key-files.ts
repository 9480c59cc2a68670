import { isFileOfASecret } from '../keys/secrets-in-text';
import { fileNameOf } from '../text/language';
import type { FileTree } from './file-tree';
import { walkFiles } from './walk';

export interface KeyFile {
  /** As it is shown to the user. */
  path: string;
  read(): Promise<Uint8Array>;
}

/** Lets other work run. Gives false once the time is up, and throws if the user has cancelled. */
export type KeepGoing = () => Promise<boolean>;

const KEYS_OR_SETTINGS =
  /\.(?:pem|der|p8|pk8|priv|pub|crt|cer|properties|ini|toml|conf|cfg|ya?ml)$|(?:^|\.)env|config|setting|private|rsa/i;
const OTHER_PEOPLES = /(?:^|\/)(?:node_modules|bower_components|site-packages|vendor|Pods|\.venv)\/$/;
const NEVER_A_KEY =
  /\.(?:png|jpe?g|gif|ico|webp|svg|woff2?|[ot]tf|eot|mp[34]|zip|gz|jar|pdf|dll|exe|so|class|pyc|o|a|wasm|map|lock)$/i;

/**
 * The files in which to look for a key, likeliest first: those that hold the credential; key and settings
 * files, from the credential's folder outwards; the rest; and last the key and settings files that Git ignores.
 */
export async function* keyFilesOf(
  tree: FileTree,
  holders: readonly string[],
  keepGoing: KeepGoing,
): AsyncGenerator<KeyFile> {
  const fileAt = (path: string): KeyFile => ({ path, read: () => tree.read(path) });
  const seen = new Set(holders);
  async function* unseen(start: string, walked: string, noIgnore: boolean): AsyncGenerator<string> {
    const isExcluded = (path: string): boolean => path === `${walked}/` || OTHER_PEOPLES.test(path);
    for await (const { kind, path } of walkFiles(tree, { start, isExcluded, noIgnore })) {
      if (!(await keepGoing())) return;
      if (kind !== 'file' || seen.has(path) || NEVER_A_KEY.test(path)) continue;
      seen.add(path);
      yield path;
    }
  }

  yield* [...seen].map(fileAt);
  const rest: string[] = [];
  let walked = '';
  for (const folder of foldersAbove(holders[0] ?? '')) {
    for await (const path of unseen(folder, walked, false)) {
      if (isLikely(path)) yield fileAt(path);
      else rest.push(path);
    }
    walked = folder;
  }
  yield* rest.map(fileAt);
  for await (const path of unseen('', '', true)) if (isLikely(path)) yield fileAt(path);
}

function isLikely(path: string): boolean {
  return isFileOfASecret(path) || KEYS_OR_SETTINGS.test(fileNameOf(path));
}

/** Nearest first, and last the top. */
function foldersAbove(path: string): string[] {
  const names = path.split('/');
  return names.map((_, index) => names.slice(0, index).join('/')).reverse();
}

import { isFileOfASecret } from '../keys/secrets-in-text';
import { fileNameOf } from '../text/language';
import { foldersOf, type FileTree } from './file-tree';
import { walkFiles, type Walked } from './walk';

export interface KeyFile {
  /** As it is shown to the user. */
  path: string;
  read(): Promise<Uint8Array>;
}

/** Lets other work run. Gives false once the time is up, and throws if the user has cancelled. */
export type KeepGoing = () => Promise<boolean>;

const KEYS_OR_SETTINGS =
  /\.(?:pem|der|p12|pfx|pkcs12|jks|jceks|p8|pk8|priv|pub|crt|cer|properties|ini|toml|conf|cfg|ya?ml)$|(?:^|\.)env|config|setting|private|rsa/i;
export const OTHER_PEOPLES = /(?:^|\/)(?:node_modules|bower_components|site-packages|vendor|Pods|\.venv)\/$/;
const NEVER_A_KEY =
  /\.(?:png|jpe?g|gif|ico|webp|svg|woff2?|[ot]tf|eot|mp[34]|zip|gz|jar|pdf|dll|exe|so|class|pyc|o|a|wasm|map|lock)$/i;

/**
 * The files in which to look for a key, likeliest first: those that hold the credential; key and settings
 * files, from the credential's folder outwards; the rest; and last the key and settings files that Git ignores.
 */
export async function* keyFilesOf(
  tree: FileTree,
  ownFiles: readonly string[],
  keepGoing: KeepGoing,
): AsyncGenerator<KeyFile> {
  const fileAt = (path: string): KeyFile => ({ path, read: () => tree.read(path) });
  const seen = new Set(ownFiles);
  const [home = ''] = ownFiles;
  const isExcluded = (path: string): boolean => OTHER_PEOPLES.test(path) && !home.startsWith(path);
  async function* unseen(walk: AsyncIterable<Walked>): AsyncGenerator<string> {
    for await (const { kind, path } of walk) {
      if (!(await keepGoing())) return;
      if (kind !== 'file' || seen.has(path) || NEVER_A_KEY.test(path)) continue;
      seen.add(path);
      yield path;
    }
  }

  yield* [...seen].map(fileAt);
  const rest: string[] = [];
  for await (const path of unseen(walkOutwards(tree, home, isExcluded))) {
    if (isLikely(path)) yield fileAt(path);
    else rest.push(path);
  }
  yield* rest.map(fileAt);
  for await (const path of unseen(walkFiles(tree, { isExcluded, noIgnore: true })))
    if (isLikely(path)) yield fileAt(path);
}

/** The folder of a file, and then the rest of each folder above it. A folder's path ends with `/`, the top's too. */
export async function* walkOutwards(
  tree: FileTree,
  file: string,
  isExcluded: (path: string) => boolean,
): AsyncGenerator<Walked> {
  let walked = '';
  for (const start of foldersOf(file).reverse()) {
    if (!isExcluded(`${start}/`))
      yield* walkFiles(tree, { start, isExcluded: (path) => path === walked || isExcluded(path) });
    walked = `${start}/`;
  }
}

function isLikely(path: string): boolean {
  return isFileOfASecret(path) || KEYS_OR_SETTINGS.test(fileNameOf(path));
}

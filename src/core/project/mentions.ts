import { storeFormatOf } from '../formats/stores/starts';
import { namedPasswords, nearbySecrets } from '../keys/secrets-in-text';
import { decodeFile, isBinary } from '../text/decode';
import { fileNameOf } from '../text/language';
import { isEnvFile } from './env-loader';
import { folderOfPath, foldersOf, nearestFolderWith, pathIn, type FileTree } from './file-tree';
import { isGitIgnored } from './git/state';
import { walkOutwards } from './key-files';
import { surroundingsOf, type Surroundings } from './store-passwords';

const USUAL_ENDING = /\.(?:p12|pfx|jks)(?![\w-])/gi;
export const USUAL_NAME = /[\w.-]{1,100}\.(?:p12|pfx|jks)$/i;

const MAX_TEXT_BYTES = 2 * 1024 * 1024;
const MAX_PER_FILE = 200;
const MAX_PER_STORE = 40;
const MAX_NAMED = 5000;
const MAX_READ_WHOLE = 5;
/** Enough to hide the latency of a remote file system. */
const READERS = 16;

/** Its `before` ends with the name. */
interface Mention extends Surroundings {
  path: string;
}

/** One reading of the project. It serves all stores whose names its pattern finds, or all that need any password. */
interface Search<T extends { path: string }> {
  find(text: string, path: string): T[];
  /** Files, and whole folders with a `/` at their end. */
  done: Set<string>;
  found: T[];
}

export interface PasswordSearch {
  hasTime: () => boolean;
  /** The password is for a private key. One that a `.env` keeps out of Git is then not taken unasked. */
  toSign?: boolean;
  /** Reads only the store's own repository, where the project is larger than that. */
  staysInRepository?: boolean;
}

/** Finds where a project's text names a store. It keeps what it has read, so make one for each scan. */
export class Mentions {
  private readonly usual = nameSearch(USUAL_ENDING);
  private readonly byName = new Map<string, Search<Mention>>();
  private readonly passwords = newSearch((text, path) => {
    const values = namedPasswords(text, path).slice(0, MAX_PER_FILE);
    return values.length > 0 ? [{ path, values }] : [];
  });

  constructor(private readonly tree: FileTree) {}

  /** The nearest first. It reads outwards from the store's folder, while there is time. */
  async of(store: string, options: PasswordSearch): Promise<Mention[]> {
    const name = store.slice(store.lastIndexOf('/') + 1);
    const search = await this.searchFor(name, folderOfPath(store), options.hasTime);
    return (await this.nearestFirst(search, store, options))
      .filter(({ before }) => before.endsWith(name) && !/[\w-]/.test(before.at(-name.length - 1) ?? ''))
      .slice(0, MAX_PER_STORE)
      .map((mention) => ({ ...mention, before: mention.before.slice(0, -name.length) }));
  }

  /**
   * All that the project calls a password: first in the files that mention the store, and then the nearest.
   * The other strings of the former count too.
   */
  async namedPasswords(store: string, options: PasswordSearch): Promise<string[]> {
    const mentioning = new Set((await this.of(store, options)).map(({ path }) => path));
    const files = await this.nearestFirst(this.passwords, store, options);
    files.sort((a, b) => Number(mentioning.has(b.path)) - Number(mentioning.has(a.path)));
    const named = files.flatMap(({ values }) => values);
    // A constant may give the store's name far from the call that has the password.
    const literals: string[] = [];
    for (const path of [...mentioning].slice(0, MAX_READ_WHOLE)) {
      const text = decodeFile((await this.read(path, isBinary)) ?? new Uint8Array()) ?? '';
      const start = Math.max(0, text.indexOf(fileNameOf(store)));
      literals.push(...nearbySecrets(text, { start, end: start }).map(({ value }) => value));
    }
    const isProse = (value: string): number => Number(value.includes(' ') || value.length > 32);
    return [...new Set([...named.slice(0, MAX_PER_FILE), ...literals, ...named])]
      .sort((a, b) => isProse(a) - isProse(b))
      .slice(0, MAX_NAMED);
  }

  private async nearestFirst<T extends { path: string }>(
    search: Search<T>,
    store: string,
    { hasTime, toSign, staysInRepository }: PasswordSearch,
  ): Promise<T[]> {
    const outwards = foldersOf(store).reverse();
    const top = staysInRepository && (await nearestFolderWith(this.tree, '.git', store));
    const isInReach = (path: string): boolean => !top || path.startsWith(`${top}/`);
    const walk = walkOutwards(
      this.tree,
      store,
      (path) => !isInReach(path) || search.done.has(path) || !hasTime(),
    );
    const reader = async (): Promise<void> => {
      for await (const { kind, path } of walk)
        if (kind === 'file' && hasTime()) await this.readFile(search, path);
    };
    await Promise.all(Array.from({ length: READERS }, reader));
    for (const folder of hasTime() ? outwards : [])
      if (isInReach(`${folder}/`)) search.done.add(`${folder}/`);

    const ignored = new Set<string>();
    for (const path of new Set(toSign ? search.found.map(({ path }) => path) : [])) {
      if (isEnvFile(path) && (await isGitIgnored(this.tree, path))) ignored.add(path);
    }
    const distance = ({ path }: T): number =>
      outwards.findIndex((folder) => !folder || path.startsWith(`${folder}/`));
    return search.found
      .filter(({ path }) => isInReach(path) && !ignored.has(path))
      .sort((a, b) => distance(a) - distance(b) || Number(a.path > b.path) - Number(a.path < b.path));
  }

  /** Other names are sought together with those of the stores beside them, of which there may be many. */
  private async searchFor(name: string, folder: string, hasTime: () => boolean): Promise<Search<Mention>> {
    const known = USUAL_NAME.test(name) ? this.usual : this.byName.get(name);
    if (known) return known;
    const names = new Set([name]);
    for (const entry of await this.tree.list(folder).catch(() => [])) {
      if (entry.isFolder || !hasTime()) continue;
      const head = await this.read(pathIn(folder, entry.name), () => true);
      if (head && storeFormatOf(head)) names.add(entry.name);
    }
    const longestFirst = [...names].sort((a, b) => b.length - a.length);
    const choices = longestFirst.map((each) => each.replace(/[^\w-]/g, '\\$&')).join('|');
    const search = nameSearch(new RegExp(`(?:${choices})(?![\\w-])`, 'g'));
    for (const each of names) this.byName.set(each, search);
    return search;
  }

  private async readFile<T extends { path: string }>(search: Search<T>, path: string): Promise<void> {
    const bytes = await this.read(path, isBinary);
    if (search.done.has(path)) return;
    search.done.add(path);
    const text = bytes && bytes.length <= MAX_TEXT_BYTES && decodeFile(bytes);
    if (text) search.found.push(...search.find(text, path));
  }

  private read(path: string, isEnough: (head: Uint8Array) => boolean): Promise<Uint8Array | undefined> {
    return this.tree.read(path, isEnough).catch(() => undefined);
  }
}

function newSearch<T extends { path: string }>(find: Search<T>['find']): Search<T> {
  return { find, done: new Set(), found: [] };
}

function nameSearch(pattern: RegExp): Search<Mention> {
  return newSearch((text, path) => {
    const mentions: Mention[] = [];
    for (const { 0: found, index } of text.matchAll(pattern)) {
      const end = index + found.length;
      if (mentions.push({ path, ...surroundingsOf(text, { start: end, end }) }) === MAX_PER_FILE) break;
    }
    return mentions;
  });
}

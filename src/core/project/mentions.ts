import { storeFormatOf } from '../formats/stores/starts';
import { decodeFile, isBinary } from '../text/decode';
import { foldersOf, pathIn, type FileTree } from './file-tree';
import { walkOutwards } from './key-files';
import { surroundingsOf, type Surroundings } from './store-passwords';

const USUAL_ENDING = /\.(?:p12|pfx|jks)(?![\w-])/gi;
export const USUAL_NAME = /[\w.-]{1,100}\.(?:p12|pfx|jks)$/i;

const MAX_TEXT_BYTES = 2 * 1024 * 1024;
const MAX_PER_FILE = 200;
const MAX_PER_STORE = 40;
/** Enough to hide the latency of a remote file system. */
const READERS = 16;

/** Its `before` ends with the name. */
interface Mention extends Surroundings {
  path: string;
}

/** One reading of the project serves all stores whose names its pattern finds. */
interface Search {
  pattern: RegExp;
  /** Files, and whole folders with a `/` at their end. */
  done: Set<string>;
  mentions: Mention[];
}

/** Finds where a project's text names a store. It keeps what it has read, so make one for each scan. */
export class Mentions {
  private readonly usual = newSearch(USUAL_ENDING);
  private readonly byName = new Map<string, Search>();

  constructor(private readonly tree: FileTree) {}

  /** The nearest first. It reads outwards from the store's folder, while `hasTime`. */
  async of(store: string, hasTime: () => boolean): Promise<Surroundings[]> {
    const name = store.slice(store.lastIndexOf('/') + 1);
    const outwards = foldersOf(store).reverse();
    const search = await this.searchFor(name, outwards[0] ?? '', hasTime);
    const walk = walkOutwards(this.tree, store, (path) => search.done.has(path) || !hasTime());
    const reader = async (): Promise<void> => {
      for await (const { kind, path } of walk)
        if (kind === 'file' && hasTime()) await this.readFile(search, path);
    };
    await Promise.all(Array.from({ length: READERS }, reader));
    if (hasTime()) for (const folder of outwards) search.done.add(`${folder}/`);

    const distance = ({ path }: Mention): number =>
      outwards.findIndex((folder) => !folder || path.startsWith(`${folder}/`));
    return search.mentions
      .filter(({ before }) => before.endsWith(name) && !/[\w-]/.test(before.at(-name.length - 1) ?? ''))
      .sort((a, b) => distance(a) - distance(b) || Number(a.path > b.path) - Number(a.path < b.path))
      .slice(0, MAX_PER_STORE)
      .map(({ before, after }) => ({ before: before.slice(0, -name.length), after }));
  }

  /** Other names are sought together with those of the stores beside them, of which there may be many. */
  private async searchFor(name: string, folder: string, hasTime: () => boolean): Promise<Search> {
    const known = USUAL_NAME.test(name) ? this.usual : this.byName.get(name);
    if (known) return known;
    const names = new Set([name]);
    for (const entry of await this.tree.list(folder).catch(() => [])) {
      if (entry.isFolder || !hasTime()) continue;
      const head = await this.read(pathIn(folder, entry.name), () => true);
      if (head && storeFormatOf(head) === 'pkcs12') names.add(entry.name);
    }
    const longestFirst = [...names].sort((a, b) => b.length - a.length);
    const choices = longestFirst.map((each) => each.replace(/[^\w-]/g, '\\$&')).join('|');
    const search = newSearch(new RegExp(`(?:${choices})(?![\\w-])`, 'g'));
    for (const each of names) this.byName.set(each, search);
    return search;
  }

  private async readFile({ pattern, done, mentions }: Search, path: string): Promise<void> {
    const bytes = await this.read(path, isBinary);
    if (done.has(path)) return;
    done.add(path);
    const text = (bytes && bytes.length <= MAX_TEXT_BYTES && decodeFile(bytes)) || '';
    let count = 0;
    for (const { 0: found, index } of text.matchAll(pattern)) {
      if (++count > MAX_PER_FILE) break;
      const end = index + found.length;
      mentions.push({ path, ...surroundingsOf(text, { start: end, end }) });
    }
  }

  private read(path: string, isEnough: (head: Uint8Array) => boolean): Promise<Uint8Array | undefined> {
    return this.tree.read(path, isEnough).catch(() => undefined);
  }
}

function newSearch(pattern: RegExp): Search {
  return { pattern, done: new Set(), mentions: [] };
}

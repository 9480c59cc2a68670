import * as vscode from 'vscode';
import type { StoreContents, StoreRequest } from '../../core/formats/stores/contents';
import { hasUnopened, type Scan } from '../../core/model/finding';
import { Mentions } from '../../core/project/mentions';
import { openStores, type StoreAccess } from '../../core/project/open-stores';
import { givenPasswords, PASSWORDS_VARIABLE } from '../../core/project/store-passwords';
import type { TextSource } from '../../core/text/range';
import { runJob, type Spawner } from '../../worker/client';
import { lingering } from '../../worker/lingering';
import { host } from '../host';
import { folderTree } from '../workspace/folder-tree';
import { folderOf, relativePath } from './configuration';
import { debounced } from './pace';

/** What a search for passwords has read is let go after this long without use. */
const SEARCH_KEPT_MS = 2000;

/** Opens stores in a worker, one file at a time, and keeps what Unlock has read. */
export class Stores implements vscode.Disposable {
  private readonly unlocked: { bytes: Uint8Array; contents: StoreContents }[] = [];
  private readonly searches = new Map<string, Mentions>();
  private readonly forgetSearches = debounced(SEARCH_KEPT_MS, () => this.searches.clear());
  private readonly changed = new vscode.EventEmitter<void>();
  private queue: Promise<unknown> = Promise.resolve();
  private spawner: Spawner | undefined;

  readonly onDidUnlock = this.changed.event;

  constructor(private readonly extensionUri: vscode.Uri) {}

  /** Runs `work` in its turn, so that waiting costs no store its time. */
  open<T>(uri: vscode.Uri | undefined, work: (access: StoreAccess) => Promise<T>): Promise<T> {
    const done = this.queue
      .then(() => {
        this.forgetSearches.dispose();
        return work(this.accessFor(uri));
      })
      .finally(() => this.forgetSearches.request());
    this.queue = Promise.allSettled([done]);
    return done;
  }

  /** As `openStores`. A scan with no store in it waits for nothing. */
  async opened(uri: vscode.Uri | undefined, scan: Scan, text: TextSource | undefined): Promise<Scan> {
    if (!hasUnopened(scan)) return scan;
    return this.open(uri, (access) => openStores(scan, text, access));
  }

  /** For every copy of the store, until the window closes. */
  remember(bytes: Uint8Array, contents: StoreContents): void {
    this.unlocked.push({ bytes, contents });
    this.changed.fire();
  }

  dispose(): void {
    this.forgetSearches.dispose();
    this.changed.dispose();
  }

  private accessFor(uri: vscode.Uri | undefined): StoreAccess {
    const folder = uri && folderOf(uri);
    return {
      read: (request) => this.read(request),
      clock: () => performance.now(),
      passwords: givenPasswords(host.environmentValue(PASSWORDS_VARIABLE)),
      project: uri && folder && { mentions: this.mentionsIn(folder.uri), path: relativePath(uri, folder) },
    };
  }

  private mentionsIn(root: vscode.Uri): Mentions {
    const mentions = this.searches.get(root.toString()) ?? new Mentions(folderTree(root));
    this.searches.set(root.toString(), mentions);
    return mentions;
  }

  private async read(request: StoreRequest): Promise<StoreContents> {
    const known = this.unlocked.find(
      ({ bytes }) =>
        bytes.length === request.bytes.length && bytes.every((byte, at) => byte === request.bytes[at]),
    );
    if (known) return known.contents;
    this.spawner ??= lingering(await host.spawnerOf(this.extensionUri));
    return runJob(this.spawner, 'readStore', request);
  }
}

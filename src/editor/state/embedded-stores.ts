import type * as vscode from 'vscode';
import type { Scan } from '../../core/api/model';
import { openStore, surroundingsOf, withContents, type Surroundings } from '../../core/api/project';
import type { Keystore, StoreContents } from '../../core/api/stores';
import type { TextSource } from '../../core/api/text';
import type { WorkspaceProjects } from './projects';

interface Opening {
  contents?: StoreContents;
  /** The lines around it at the last try. An edit there may have brought the password. */
  around?: string;
  isBusy?: boolean;
}

/** The stores that stand as base64 in one open document. */
export class EmbeddedStores {
  private readonly byText = new Map<string, Opening>();
  private busy = 0;
  private last: Promise<void> = Promise.resolve();

  /** `onRead` is called when the findings that were given out are no longer the best. */
  constructor(
    private readonly projects: WorkspaceProjects,
    private readonly uri: vscode.Uri,
    private readonly onRead: () => void,
  ) {}

  /** With the entries of the stores that have been read. It starts reading the others. */
  opened<S extends Scan>(scan: S, text: TextSource): S {
    return withContents(scan, (store, finding) => {
      const opening = this.byText.get(store.text) ?? {};
      this.byText.set(store.text, opening);
      if (!opening.isBusy && (!opening.contents || opening.contents.locked)) {
        this.tryAgain(opening, store, surroundingsOf(text, finding));
      }
      return opening.contents;
    });
  }

  /** Settles once the stores met so far have been read. */
  whenRead(): Promise<void> {
    return this.last;
  }

  retryLocked(): void {
    for (const opening of this.byText.values()) opening.around = undefined;
    this.onRead();
  }

  private tryAgain(opening: Opening, store: Keystore, around: Surroundings): void {
    if (opening.around === around.before + around.after) return;
    Object.assign(opening, { around: around.before + around.after, isBusy: true });
    this.busy++;
    this.last = this.projects
      .locate(this.uri)
      .then(({ project, path }) => openStore(store, around, project.storeAccess(path)))
      .catch(() => ({ entries: [], damage: 'could not be read: the worker failed' }))
      .then((contents) => {
        Object.assign(opening, { contents, isBusy: false });
        if (--this.busy === 0) this.onRead();
      });
  }
}

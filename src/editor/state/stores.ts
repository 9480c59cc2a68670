import * as vscode from 'vscode';
import { givenPasswords, PASSWORDS_VARIABLE, takingTurns, type StoreAccess } from '../../core/api/project';
import type { StoreContents, StoreRequest } from '../../core/api/stores';
import { sameBytes } from '../../core/api/text';
import { runJob, type Spawner } from '../../worker/client';
import { lingering } from '../../worker/lingering';
import { host } from '../host';
import { debounced } from './pace';

const REST_MS = 2000;

/** Opens stores in a worker, one at a time, and keeps what Unlock has read. */
export class Stores implements vscode.Disposable {
  private readonly unlocked: { bytes: Uint8Array; contents: StoreContents }[] = [];
  private readonly rested = new vscode.EventEmitter<void>();
  private readonly rest = debounced(REST_MS, () => this.rested.fire());
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly inTurn = takingTurns();
  private spawner: Spawner | undefined;

  readonly onDidUnlock = this.changed.event;
  /** No store has been opened for a while, so what a search for passwords has read can go. */
  readonly onDidRest = this.rested.event;

  /** For a store that lies in no project. */
  readonly access: StoreAccess = {
    read: (request) => this.read(request),
    inTurn: (work) =>
      this.inTurn(() => {
        this.rest.dispose();
        return work().finally(() => this.rest.request());
      }),
    clock: () => performance.now(),
    passwords: givenPasswords(host.environmentValue(PASSWORDS_VARIABLE)),
  };

  constructor(private readonly extensionUri: vscode.Uri) {}

  /** For every copy of the store, until the window closes. */
  remember(bytes: Uint8Array, contents: StoreContents): void {
    this.unlocked.push({ bytes, contents });
    this.changed.fire();
  }

  dispose(): void {
    this.rest.dispose();
    this.rested.dispose();
    this.changed.dispose();
  }

  private async read(request: StoreRequest): Promise<StoreContents> {
    const known = this.unlocked.find(({ bytes }) => sameBytes(bytes, request.bytes));
    if (known) return known.contents;
    this.spawner ??= lingering(await host.spawnerOf(this.extensionUri));
    return runJob(this.spawner, 'readStore', request);
  }
}

import * as vscode from 'vscode';
import { DecodedDocuments } from './state/decoded-documents';
import { Clock } from './state/clock';
import { Configuration } from './state/configuration';
import { Documents } from './state/documents';
import { WorkspaceProjects } from './state/projects';
import { ProblemBoard } from './state/problem-board';
import { Stores } from './state/stores';

/** What every feature and command shares. */
export class Services implements vscode.Disposable {
  readonly clock = new Clock();
  readonly configuration = new Configuration();
  readonly stores: Stores;
  readonly documents: Documents;
  readonly projects: WorkspaceProjects;
  readonly board = new ProblemBoard();
  readonly decoded = new DecodedDocuments();

  constructor(readonly extensionUri: vscode.Uri) {
    this.stores = new Stores(extensionUri);
    this.projects = new WorkspaceProjects(this.configuration, this.stores);
    this.documents = new Documents(this.stores, this.projects);
  }

  dispose(): void {
    vscode.Disposable.from(
      this.clock,
      this.configuration,
      this.stores,
      this.documents,
      this.projects,
      this.board,
      this.decoded,
    ).dispose();
  }
}

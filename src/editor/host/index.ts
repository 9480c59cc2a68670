import * as vscode from 'vscode';
import type { Spawner } from '../../worker/client';
import type { Host } from './contract';

export async function host(): Promise<Host> {
  // eslint-disable-next-line no-restricted-globals -- this is how the hosts are told apart
  const hasNode = typeof process === 'object' && process.versions?.node !== undefined;
  return hasNode ? (await import('./node')).NODE : (await import('./web')).WEB;
}

export async function loadSpawner(extensionUri: vscode.Uri): Promise<Spawner> {
  return (await host()).spawnerOf(vscode.Uri.joinPath(extensionUri, 'dist', 'worker.js'));
}

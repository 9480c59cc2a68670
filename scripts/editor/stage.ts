import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder, writeFiles } from '../support/folders';
import { ROOT } from '../support/paths';
import { bundleSuite, type Host } from './suite-bundle';

export interface Suite {
  workspace: string;
  extensionDevelopmentPath: string;
  extensionTestsPath: string;
}

/** Copies the built extension to a folder of its own, which a later build does not disturb. */
export function stageExtension(host: Host): string {
  const folder = temporaryFolder();
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { main?: string };
  // VS Code takes the web host only when there is no other entry.
  if (host === 'web') delete manifest.main;
  writeFiles(folder, { 'package.json': JSON.stringify(manifest) });
  for (const name of ['dist', 'media']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  return folder;
}

/** An empty folder in a workspace file, so that a test can add folders without restarting the host. */
function emptyWorkspace(): string {
  const parent = temporaryFolder();
  mkdirSync(join(parent, 'workspace'));
  writeFiles(parent, { 'test.code-workspace': JSON.stringify({ folders: [{ path: 'workspace' }] }) });
  return join(parent, 'test.code-workspace');
}

/** The built extension with test/editor beside it, and a workspace to run that in. */
export async function stageSuite(host: Host, grep?: string): Promise<Suite> {
  const extensionDevelopmentPath = stageExtension(host);
  const extensionTestsPath = join(extensionDevelopmentPath, 'suite.js');
  await bundleSuite(host, extensionTestsPath, grep);
  return { workspace: emptyWorkspace(), extensionDevelopmentPath, extensionTestsPath };
}

import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { temporaryFolder, writeFiles } from '../support/folders';
import { succeeded } from '../support/processes';
import { waitFor } from '../support/wait';
import { THIS_SYSTEM, type System } from './system';
import { installVsCode, type Release } from './vscode';

const START_TIMEOUT_MS = 120_000;
// Without this the server looks for a public extension gallery.
const ENV = { EXTENSIONS_GALLERY: '{}' };
const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
};

export interface ServerOptions {
  release: Release;
  /** A package to install first. */
  vsix?: string;
  /** Settings above any workspace, like a user's own. */
  settings?: Record<string, unknown>;
  /** Leaves workspace trust on, so that a folder opens in Restricted Mode. */
  askForTrust?: boolean;
  system?: System;
}

/** What a window opens. All are absolute paths. */
export interface Target {
  folder?: string;
  workspace?: string;
  openFile?: string;
  extensionDevelopmentPath?: string;
  extensionTestsPath?: string;
}

export interface Server {
  /** The folder of its settings, logs and local history. */
  profile: string;
  address(target: Target): string;
  /** Resolves with the server's log. */
  ended: Promise<string>;
  stop(): void;
}

function addressOf(
  system: System,
  host: string,
  token: string,
  { folder, workspace, ...payload }: Target,
): string {
  const uriPath = (path: string): string => system.uriPath(path);
  const pairs = Object.entries(payload).map(([key, path]) => [
    key,
    `vscode-remote://${host}${uriPath(path)}`,
  ]);
  const query = new URLSearchParams({ tkn: token });
  if (folder) query.set('folder', decodeURIComponent(uriPath(folder)));
  if (workspace) query.set('workspace', decodeURIComponent(uriPath(workspace)));
  query.set('payload', JSON.stringify([...pairs, ['skipWelcome', 'true']]));
  return `http://${host}/?${query.toString()}`;
}

/** Starts VS Code with a new profile. It offers a terminal, so it stays on loopback behind a random token. */
export async function startServer({
  release,
  vsix,
  settings,
  askForTrust,
  system = THIS_SYSTEM,
}: ServerOptions): Promise<Server> {
  const { node, serverScript } = await installVsCode(release, system);
  const profile = temporaryFolder();
  const token = randomUUID();
  writeFiles(profile, {
    token,
    'data/Machine/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }),
  });

  const common = [
    system.path(serverScript),
    '--accept-server-license-terms',
    '--server-data-dir',
    system.path(profile),
  ];
  if (vsix) {
    const install = [...common, '--install-extension', system.path(vsix)];
    await succeeded(system.start(node, install, ENV), 'Installing the VSIX');
  }

  const args = [...common, '--host', '127.0.0.1', '--port', '0', '--telemetry-level', 'off'];
  // In a file, because other users can read a process's arguments.
  args.push('--connection-token-file', system.path(join(profile, 'token')));
  if (!askForTrust) args.push('--disable-workspace-trust');
  // Its sockets then go with the profile.
  const server = system.start(node, args, { ...ENV, XDG_RUNTIME_DIR: profile });
  const ended = server.exited.then(() => server.output());

  let hasEnded = false;
  void ended.then(() => (hasEnded = true));
  const boundHost = (): string | undefined => /bound to (127\.0\.0\.1:\d+)\s/.exec(server.output())?.[1];
  await waitFor('VS Code to start', () => hasEnded || boundHost(), START_TIMEOUT_MS).catch(() => undefined);
  const host = boundHost();
  if (!host) {
    server.stop();
    throw new Error(`VS Code did not start:\n${server.output()}`);
  }
  return {
    profile,
    address: (target) => addressOf(system, host, token, target),
    ended,
    stop: () => server.stop(),
  };
}

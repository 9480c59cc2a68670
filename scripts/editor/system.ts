import { pathToFileURL } from 'node:url';
import { start, type Running } from '../support/processes';

/** Where a VS Code server runs. The scripts and the browser always run on this machine. */
export interface System {
  os: NodeJS.Platform;
  cpu: string;
  /** A path of this machine, as a program there names it, and as the path of a URI there. */
  path(local: string): string;
  uriPath(local: string): string;
  start(program: string, args: string[], env: NodeJS.ProcessEnv): Running;
}

export const THIS_SYSTEM: System = {
  os: process.platform,
  cpu: process.arch,
  path: (local) => local,
  uriPath: (local) => pathToFileURL(local).pathname,
  start: (program, args, env) => start(program, args, { env }),
};

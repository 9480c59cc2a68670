import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { credlens } from './support';

export const TEN_YEARS = 3650 * 86_400;
export const TOKEN = /eyJ[\w-]+\.[\w-]+\.[\w-]+/g;

export const read = (folder: string, path: string) => readFileSync(join(folder, path), 'utf8');

/** Every file of a folder, byte for byte. */
export function contentsOf(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path), 'latin1')]),
  );
}

export const renew = (cwd: string, ...args: string[]) => credlens(['renew', ...args], { cwd });

export function renewJson(cwd: string, ...args: string[]) {
  const { status, stdout } = renew(cwd, '--format', 'json', ...args);
  return { status, ...JSON.parse(stdout) };
}

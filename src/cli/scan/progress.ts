import { printAside } from '../io/output';

const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

export interface Progress {
  update(files: number, findings: number): void;
  /** Makes way for other output. */
  clear(): void;
}

/** One line on standard error, only on a terminal and only once a scan has lasted a while. */
export function startProgress(): Progress {
  const isWanted = process.stderr.isTTY && process.env.TERM !== 'dumb';
  let nextDraw = isWanted ? performance.now() + QUIET_MS : Infinity;
  let isShown = false;
  return {
    update(files, findings) {
      if (!isWanted || performance.now() < nextDraw) return;
      printAside(`${ERASE_LINE}Scanning: ${files} files, ${findings} credentials`);
      nextDraw = performance.now() + REDRAW_MS;
      isShown = true;
    },
    clear() {
      if (isShown) printAside(ERASE_LINE);
      isShown = false;
    },
  };
}

const SLICE_MS = 4;

let sliceEnd = 0;

/** Await this between small steps of long work: every few milliseconds it lets the extension host answer others. */
export async function pace(): Promise<void> {
  if (performance.now() < sliceEnd) return;
  await new Promise((resolve) => setTimeout(resolve));
  // Tasks that wake in the same turn share one slice.
  if (performance.now() >= sliceEnd) sliceEnd = performance.now() + SLICE_MS;
}

/** For a search: each call paces it, and tells whether it still has time. */
export function pacedFor(limitMs: number, signal?: AbortSignal): () => Promise<boolean> {
  const deadline = performance.now() + limitMs;
  return async () => {
    await pace();
    signal?.throwIfAborted();
    return performance.now() < deadline;
  };
}

export interface Debounced {
  request(): void;
  dispose(): void;
}

/** Runs `task` once, `delayMs` after the last of a burst of requests. */
export function debounced(delayMs: number, task: () => unknown): Debounced {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    request() {
      clearTimeout(timer);
      timer = setTimeout(task, delayMs);
    },
    dispose: () => clearTimeout(timer),
  };
}

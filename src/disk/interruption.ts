import { setImmediate } from 'node:timers/promises';

const IS_WINDOWS = process.platform === 'win32';
const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', IS_WINDOWS ? 'SIGBREAK' : 'SIGQUIT'];

/**
 * Runs `cleanUp` when the work ends, or before a signal or an exit ends the process. Node handles a signal only
 * between two turns of its event loop, so a stretch of work with no pause in it is never cut short.
 */
export async function withCleanUp<T>(work: () => Promise<T>, cleanUp: () => void): Promise<T> {
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', cleanUp);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    stopListening();
    // Dying of the signal itself is what tells a shell to stop its script. Windows can send only a few.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, IS_WINDOWS ? 'SIGTERM' : signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('exit', cleanUp);
  try {
    return await work();
  } finally {
    cleanUp();
    await letSignalsIn();
    stopListening();
  }
}

/** The first turn may begin after the phase in which Node looks for signals. */
export async function letSignalsIn(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

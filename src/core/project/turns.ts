export type InTurn = <T>(work: () => Promise<T>) => Promise<T>;

/** Gives a function that starts each piece of work when the one before it has ended, well or not. */
export function takingTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const done = last.then(work);
    last = Promise.allSettled([done]);
    return done;
  };
}

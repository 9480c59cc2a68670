/** Milliseconds since any fixed moment. */
export type Stopwatch = () => number;

/**
 * The function returned is asked before each try whether that try would end within the budget.
 * It corrects the estimate by how long the earlier tries really took on this machine.
 */
export function pacer(budgetMs: number, clock: Stopwatch): (estimateMs: number) => boolean {
  const start = clock();
  let estimated = 0;
  return (estimateMs) => {
    const spent = clock() - start;
    const pace = estimated > 0 ? spent / estimated : 1;
    estimated += estimateMs;
    return spent + estimateMs * pace < budgetMs;
  };
}

export const EXIT = {
  /** Clean, or a match. */
  ok: 0,
  /** A failing problem, or no match. */
  failed: 1,
  /** Bad usage or input, or a limit. */
  error: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

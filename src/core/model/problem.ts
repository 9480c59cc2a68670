export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const DEFAULT_SEVERITIES = {
  expired: 'warning',
  expiring: 'information',
  'not-yet-valid': 'information',
  'suspect-time': 'warning',
  'damaged-hash': 'warning',
  'dollar-expansion': 'warning',
  'weak-hash': 'hint',
  'outdated-hash': 'information',
  'locked-store': 'information',
  'key-mismatch': 'warning',
  'over-escaped': 'warning',
} as const satisfies Record<string, Severity>;

export type ProblemCode = keyof typeof DEFAULT_SEVERITIES;
export const PROBLEM_CODES = Object.keys(DEFAULT_SEVERITIES) as ProblemCode[];

/** What is wrong with a credential, before the settings and its surroundings have had their say. */
export interface Fault {
  code: ProblemCode;
  /** Says what is wrong, then what to do. Of the credential it holds only the label, so it is safe in a CI log. */
  message: string;
}

export interface Problem extends Fault {
  severity: Severity;
}

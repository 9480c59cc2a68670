import { CHECKED_CODES, type Copies } from '../../../core/api/project';
import type { CheckedFinding, ReportedProblem } from '../../scan/report';

/** A distinct credential that someone must act on. */
export interface CheckEntry {
  copies: Copies<CheckedFinding>;
  /** What a command must name to reach all the copies. None where the usual walk does. */
  paths: string[];
  canAccept: boolean;
}

const SHORT_ID_LENGTH = 8;

/** What `--only` takes. */
export function idOf({ copies: [{ fingerprint }] }: CheckEntry): string {
  return fingerprint.slice(0, SHORT_ID_LENGTH);
}

/** What an entry is listed for, even where `--fail-on` lets it pass. */
export function failingProblems({ problems }: CheckedFinding): ReportedProblem[] {
  const failing = problems.filter((problem) => problem.failing);
  return failing.length > 0 ? failing : problems.filter(({ code }) => CHECKED_CODES.includes(code));
}

export function fails({ copies: [{ problems }] }: CheckEntry): boolean {
  return problems.some(({ failing }) => failing);
}

export function isSuspect({ problems }: CheckedFinding): boolean {
  return problems.some(({ code }) => code === 'suspect-time');
}

export function placeText({ file, start, facts }: CheckedFinding): string {
  const entry = 'entry' in facts && facts.entry ? ` (${facts.entry})` : '';
  return `${file}:${start.line}:${start.column}${entry}`;
}

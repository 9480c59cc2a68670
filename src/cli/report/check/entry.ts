import type { Copies } from '../../../core/project/copies';
import { CHECKED_CODES } from '../../../core/project/verdict';
import type { FileReport, Identified, ReportedFinding, ReportedProblem } from '../../scan/report';

/** One copy of a credential. */
export type Sighting = Required<Omit<ReportedFinding, 'identified'>> &
  Identified &
  Pick<FileReport, 'file' | 'place'>;

/** A distinct credential that needs someone's hand. */
export interface Entry {
  copies: Copies<Sighting>;
  remedies: Remedy[];
}

export interface Remedy {
  /** Says when the command is the right one: `If it is harmless`. */
  lead: string;
  command: string;
}

/** What an entry is listed for, even where `--fail-on` lets it pass. */
export function failingProblems({ problems }: Sighting): ReportedProblem[] {
  const failing = problems.filter((problem) => problem.failing);
  return failing.length > 0 ? failing : problems.filter(({ code }) => CHECKED_CODES.includes(code));
}

export function fails({ copies: [{ problems }] }: Entry): boolean {
  return problems.some(({ failing }) => failing);
}

export function isSuspect({ problems }: Sighting): boolean {
  return problems.some(({ code }) => code === 'suspect-time');
}

export function placeText({ file, start, facts }: Sighting): string {
  const entry = 'entry' in facts && facts.entry ? ` (${facts.entry})` : '';
  return `${file}:${start.line}:${start.column}${entry}`;
}

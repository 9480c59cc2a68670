import type { Facts, Problem } from '../../core/api/model';
import type { Standing } from '../../core/api/project';
import type { Mend } from '../../core/api/renewal';
import type { Position } from '../../core/api/text';

/** Plain data that crosses threads. It holds no text of any credential. */
export interface FileReport {
  /** As shown: with forward slashes, and relative to the working directory where it lies in it. `-` is standard input. */
  file: string;
  findings: ReportedFinding[];
  /** Places that a limit left unread. */
  notes: Note[];
  /** How much was scanned; undefined for a file that was left out. */
  bytes?: number;
  /** Why it could not be scanned. */
  skipped?: string;
  /** It stood on the command line. */
  named?: boolean;
  /** It was read only because it was named, and gets no problems. */
  excluded?: boolean;
}

/** A judged finding without its credential, which cannot cross threads and must not reach a log. */
export interface ReportedFinding extends Pick<FileReport, 'file'>, Partial<Identified> {
  start: Position;
  end: Position;
  facts: { kind: string } & Facts;
  problems: ReportedProblem[];
  /** Only in a check. */
  standing?: Standing;
  /** Only for what is due in a check. */
  mend?: Mend;
}

/** One that a check lists or counts. */
export type CheckedFinding = ReportedFinding & Identified & { standing: Standing };

export function isChecked(finding: ReportedFinding): finding is CheckedFinding {
  return finding.identity !== undefined;
}

export interface ReportedProblem extends Problem {
  failing: boolean;
}

export interface Identified {
  fingerprint: string;
  /** What its copies share. */
  identity: string;
  /** Its kind and its label. */
  name: string;
  endsAt?: number;
}

export interface Summary {
  files: number;
  findings: number;
  problems: number;
  /** Problems that exit 1. */
  failing: number;
  skipped: Skip[];
  /** The skipped paths that stood on the command line. */
  missed: Skip[];
  notes: Note[];
  /** Those that were skipped, or have an unread place or a locked store. */
  unreadFiles: Set<string>;
}

interface Note extends Skip, Position {}

interface Skip {
  file: string;
  reason: string;
}

/** Output is written as it comes, so that memory does not grow with the tree. */
export interface Reporter {
  hasWorkflowCommands?: boolean;
  begin(): string;
  file(report: FileReport): Iterable<string>;
  end(summary: Summary): string | Promise<string>;
}

import type { Facts } from '../../core/model/credential';
import type { Problem } from '../../core/model/problem';
import type { Position } from '../../core/text/lines';

/** Plain data that crosses threads. It holds no text of any credential. */
export interface FileReport {
  /** As shown: with forward slashes, and relative to the working directory where it lies in it. */
  file: string;
  findings: ReportedFinding[];
  /** Places that a limit left unread. */
  notes?: Note[];
  /** How much was scanned; undefined for a file that was left out. */
  bytes?: number;
  /** Why it could not be scanned. */
  skipped?: string;
  /** It stood on the command line. */
  named?: boolean;
  /** It was read only because it was named, and gets no problems. */
  excluded?: boolean;
}

export interface ReportedFinding {
  start: Position;
  end: Position;
  facts: { kind: string } & Facts;
  problems: Problem[];
}

export interface Summary {
  files: number;
  findings: number;
  problems: number;
  /** Problems listed in `--fail-on`. */
  failing: number;
  skipped: Skip[];
  /** The skipped paths that stood on the command line. */
  missed: Skip[];
  notes: Note[];
}

interface Note extends Skip, Position {}

interface Skip {
  file: string;
  reason: string;
}

/** Output is written as it comes, so that memory does not grow with the tree. */
export interface Reporter {
  begin(): string;
  file(report: FileReport): Iterable<string>;
  end(summary: Summary): string;
}

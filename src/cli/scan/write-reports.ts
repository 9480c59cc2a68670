import { print } from '../io/output';
import { startProgress } from './progress';
import type { FileReport, Reporter, Summary } from './report';

const CHUNK_CHARACTERS = 64 * 1024;

/** Prints the reports as they arrive, and adds them up. */
export async function writeReports(
  batches: AsyncIterable<FileReport[]>,
  reporter: Reporter,
): Promise<Summary> {
  const summary: Summary = {
    files: 0,
    findings: 0,
    problems: 0,
    failing: 0,
    skipped: [],
    missed: [],
    notes: [],
    unreadFiles: new Set(),
  };
  const progress = startProgress();
  let pending = reporter.begin();

  /** Whole lines only, or the progress line would overwrite the start of one. */
  async function flush(): Promise<void> {
    const end = pending.lastIndexOf('\n') + 1;
    if (end === 0) return;
    progress.clear();
    await print(pending.slice(0, end), reporter);
    pending = pending.slice(end);
  }

  try {
    for await (const reports of batches) {
      for (const report of reports) {
        count(report, summary);
        for (const piece of reporter.file(report)) {
          if ((pending += piece).length > CHUNK_CHARACTERS) await flush();
        }
      }
      await flush();
      progress.update(summary.files, summary.findings);
    }
  } finally {
    progress.clear();
  }
  await print(pending + (await reporter.end(summary)), reporter);
  return summary;
}

function count(report: FileReport, summary: Summary): void {
  const { file, bytes, findings, notes, skipped, named, excluded } = report;
  const isLocked = findings.some(({ standing }) => standing === 'locked');
  if (!excluded && (skipped || notes.length > 0 || isLocked)) summary.unreadFiles.add(file);
  if (skipped) summary.skipped.push({ file, reason: skipped });
  if (skipped && named) summary.missed.push({ file, reason: skipped });
  for (const note of notes) summary.notes.push(note);
  if (bytes !== undefined) summary.files++;
  summary.findings += findings.length;
  for (const { problems } of findings) {
    summary.problems += problems.length;
    summary.failing += problems.filter(({ failing }) => failing).length;
  }
}

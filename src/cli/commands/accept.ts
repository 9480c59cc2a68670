import { join, relative, resolve } from 'node:path';
import { InputError } from '../../core/input-error';
import { notYetAccepted, type Acceptance } from '../../core/project/accepted-list';
import { groupCopies } from '../../core/project/copies';
import { foldersOf } from '../../core/project/file-tree';
import { CHECKED_CODES } from '../../core/project/judge';
import { inert } from '../../core/text/inert';
import { momentOf, type Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { warn } from '../io/output';
import { counted } from '../report/wording';
import { hasAcceptedFile, readAcceptedFile, writeAcceptedFile } from '../scan/accepted-files';
import type { Judging } from '../scan/reported-finding';
import { settingsOf } from '../scan/options';
import { isIgnoredAt, withSlashes, type Place } from '../scan/project';
import { prune } from '../scan/prune';
import type { FileReport, Reporter } from '../scan/report';
import { runScan } from '../scan/run-scan';

interface Candidate extends Acceptance {
  /** Of the list that it goes into. */
  folder: string;
  description: string;
}

export async function run(args: Arguments): Promise<ExitCode> {
  if (args.positionals.includes('-')) throw new InputError('accept takes paths, and not standard input.');
  const judging: Judging = {
    now: momentOf(args),
    settings: settingsOf(args),
    failOn: CHECKED_CODES,
    isCheck: true,
  };
  if (args.has('prune')) await prune(args.positionals, judging);
  else await runScan(args, judging, accepting(args.all('reason').at(-1)));
  return EXIT.ok;
}

function accepting(reason: string | undefined): Reporter {
  const failing: FileReport[] = [];
  return {
    begin: () => '',
    file(report) {
      const findings = report.findings.filter(({ problems }) => problems.some((each) => each.failing));
      if (findings.length > 0) failing.push({ ...report, findings });
      return [];
    },
    async end({ missed, skipped }) {
      // The command ends with an error, and so must have changed nothing.
      if (missed.length > 0) return '';
      for (const skip of skipped) warn(`Skipped ${skip.file}: ${skip.reason}.`);
      if (failing.length === 0) return 'Nothing to accept: check fails on nothing here.\n';
      const candidates: Candidate[][] = [];
      for (const report of failing) candidates.push(await candidatesOf(report, reason));
      return record(candidates.flat()) || 'Nothing was accepted.\n';
    },
  };
}

async function candidatesOf({ file, place, findings }: FileReport, reason?: string): Promise<Candidate[]> {
  if (!place) return [];
  if (await isIgnoredAt(place)) {
    warn(
      `Not accepted: ${file} is git-ignored, and the list is for committing. Write credlens-ignore in it.`,
    );
    return [];
  }
  const folder = listFolderFor(place);
  const path = withSlashes(relative(folder, resolve(file)));
  return findings.flatMap(({ fingerprint, start, problems }) => {
    const description = `${file}:${start.line}  ${problems.find((each) => each.failing)?.message}`;
    return fingerprint ? [{ fingerprint, path, reason, folder, description }] : [];
  });
}

/** The nearest list above the file. A new one goes where the settings are read: in the working directory. */
function listFolderFor({ top, path }: Place): string {
  const folders = foldersOf(path).map((folder) => join(top, folder));
  return folders.findLast(hasAcceptedFile) ?? folders.find((folder) => folder === process.cwd()) ?? top;
}

function record(candidates: Candidate[]): string {
  const lines: string[] = [];
  for (const group of groupCopies(candidates, ({ folder }) => folder)) {
    const list = readAcceptedFile(group[0].folder);
    const added = notYetAccepted(list.entries, group);
    writeAcceptedFile(list, [...list.entries, ...added]);
    for (const { description } of added) lines.push(`  ${description}`);
    lines.push(`Accepted ${counted(added.length, 'credential')}. Commit ${list.name}.`);
  }
  return lines.map((line) => `${inert(line)}\n`).join('');
}

import { join, relative, resolve } from 'node:path';
import { InputError } from '../../core/api/limits';
import {
  CHECKED_CODES,
  groupCopies,
  nearestOwnList,
  notYetAccepted,
  type Acceptance,
} from '../../core/api/project';
import { counted, inert } from '../../core/api/text';
import { contains } from '../../disk/folders';
import { momentOf, type Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { warn } from '../io/output';
import { onlyAmong } from '../only';
import { listNameIn, namedAmong, topAbove, updateAcceptedFile } from '../scan/accepted-files';
import type { Projects } from '../scan/projects';
import type { Judging } from '../scan/reported-finding';
import { projectsOf } from '../scan/options';
import { withSlashes } from '../scan/paths';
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
  const now = momentOf(args);
  const projects = await projectsOf(args);
  const judging: Judging = {
    now,
    settings: projects.settings,
    failOn: CHECKED_CODES,
    isCheck: true,
    hasIds: args.has('only'),
  };
  if (args.has('prune') && args.has('only')) throw new InputError('--prune takes paths, and no --only.');
  if (args.has('prune')) await prune(args.positionals, projects, judging);
  else await runScan(args, projects, judging, accepting(projects, args));
  return EXIT.ok;
}

function accepting(projects: Projects, args: Arguments): Reporter {
  const reports: FileReport[] = [];
  return {
    begin: () => '',
    file(report) {
      const findings = report.findings.filter(
        ({ problems }) => args.has('only') || problems.some((each) => each.failing),
      );
      if (findings.length > 0) reports.push({ ...report, findings });
      return [];
    },
    async end({ missed, skipped }) {
      // The command ends with an error, and so must have changed nothing.
      if (missed.length > 0) return '';
      for (const skip of skipped) warn(`Skipped ${skip.file}: ${skip.reason}.`);
      const chosen = chosenAmong(reports, args);
      if (chosen.length === 0) return 'Nothing to accept: check fails on nothing here.\n';
      const candidates: Candidate[][] = [];
      for (const report of chosen) candidates.push(await candidatesOf(report, projects, args));
      return (await record(candidates.flat(), projects)) || 'Nothing was accepted.\n';
    },
  };
}

/** `--only` takes its credentials whether or not they fail today, since the check may have been for another day. */
function chosenAmong(reports: FileReport[], args: Arguments): FileReport[] {
  const only = onlyAmong(
    args,
    reports.flatMap(({ findings }) => findings.flatMap(({ fingerprint }) => fingerprint ?? [])),
  );
  if (!only) return reports;
  return reports.flatMap((report) => {
    const findings = report.findings.filter(({ fingerprint = '' }) => only.has(fingerprint));
    return findings.length > 0 ? { ...report, findings } : [];
  });
}

async function candidatesOf(
  { file, findings }: FileReport,
  projects: Projects,
  args: Arguments,
): Promise<Candidate[]> {
  if (await projects.isGitIgnored(file)) {
    warn(
      `Not accepted: ${file} is git-ignored, and the list is for committing. Write credlens-ignore in it.`,
    );
    return [];
  }
  const reason = args.all('reason').at(-1);
  const folder = await listFolderFor(file, projects, args.positionals);
  const path = withSlashes(relative(folder, resolve(file)));
  return findings.flatMap(({ fingerprint, start, problems, name, facts }) => {
    const problem = problems.find((each) => each.failing) ?? problems[0];
    const description = `${file}:${start.line}  ${problem?.message ?? name ?? facts.kind}`;
    return fingerprint ? [{ fingerprint, path, reason, folder, description }] : [];
  });
}

/** The nearest list above the file. A new one goes in the working directory, if that holds the file. */
async function listFolderFor(file: string, projects: Projects, given: string[]): Promise<string> {
  const { project, path } = projects.fileAt(file);
  const top = topAbove(file, path);
  const nearest = await nearestOwnList(project, path, namedAmong(given, top));
  if (nearest !== undefined) return join(top, nearest);
  return contains(top, process.cwd()) && contains(process.cwd(), file) ? process.cwd() : top;
}

async function record(candidates: Candidate[], projects: Projects): Promise<string> {
  const lines: string[] = [];
  for (const group of groupCopies(candidates, ({ folder }) => folder)) {
    const [{ folder }] = group;
    let added: Candidate[] = [];
    await updateAcceptedFile(folder, projects, (entries) => [
      ...entries,
      ...(added = notYetAccepted(entries, group)),
    ]);
    for (const { description } of added) lines.push(`  ${description}`);
    lines.push(`Accepted ${counted(added.length, 'credential')}. Commit ${listNameIn(folder)}.`);
  }
  return lines.map((line) => `${inert(line)}\n`).join('');
}

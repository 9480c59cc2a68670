import type { ProblemCode, Severity } from '../../core/api/model';
import { counted, inert } from '../../core/api/text';
import { paint, type Style } from '../io/output';
import type { ReportedFinding, Reporter, Summary } from '../scan/report';

const SEVERITY_STYLES: Record<Severity, Style> = {
  error: 'red',
  warning: 'yellow',
  information: 'cyan',
  hint: 'dim',
};
const SEVERITY_WIDTH = 'information'.length;

/** Problems grouped by file, then one line of totals. `all` also lists findings that have no problem. */
export function textReporter(failOn: readonly ProblemCode[], all: boolean): Reporter {
  let excludedFindings = 0;

  function linesOf({ facts, problems }: ReportedFinding): string[] {
    if (problems.length === 0)
      return [`${paint('dim', '-'.padEnd(SEVERITY_WIDTH))}  ${inert(factsText(facts))}`];
    return problems.map(({ severity, message, code }) => {
      const label = paint(SEVERITY_STYLES[severity], severity.padEnd(SEVERITY_WIDTH));
      return `${label}  ${inert(message)}  ${paint('dim', code)}`;
    });
  }

  return {
    begin: () => '',
    *file({ file, findings, excluded }) {
      if (excluded) excludedFindings += findings.length;
      const listed = findings.filter(({ problems }) => all || problems.length > 0);
      if (listed.length === 0) return;
      const width = listed.reduce((widest, finding) => Math.max(widest, placeOf(finding).length), 0);
      yield `${paint('bold', inert(file))}\n`;
      for (const finding of listed) {
        for (const line of linesOf(finding)) yield `  ${placeOf(finding).padEnd(width)}  ${line}\n`;
      }
      yield '\n';
    },
    end(summary) {
      const lines = summary.skipped.map(({ file, reason }) => `Skipped ${inert(file)}: ${reason}.\n`);
      for (const { file, line, column, reason } of summary.notes) {
        lines.push(`Not read at ${inert(file)}:${line}:${column}: ${reason}.\n`);
      }
      if (excludedFindings > 0) {
        lines.push(
          `Excluded paths get no problems: ${counted(excludedFindings, 'credential')} not judged.\n`,
        );
      }
      return `${lines.join('')}${totalsText(summary, failOn, paint)}\n`;
    },
  };
}

export function totalsText(
  { files, findings, problems, failing, missed, notes }: Summary,
  failOn: readonly ProblemCode[],
  styled: typeof paint = (_, text) => text,
): string {
  const scope = `Found ${counted(findings, 'credential')} in ${counted(files, 'file')}.`;
  const allClear =
    notes.length > 0 ? styled('yellow', 'No problems in what was read.') : styled('green', 'No problems.');
  if (problems === 0) return missed.length > 0 ? scope : `${allClear} ${scope}`;
  const result = `${counted(problems, 'problem')}, ${failing || 'none'} failing (--fail-on ${failOn.join(',') || 'none'}).`;
  return `${styled(failing ? 'red' : 'yellow', result)} ${scope}`;
}

function placeOf({ start }: ReportedFinding): string {
  return `${start.line}:${start.column}`;
}

function factsText(facts: ReportedFinding['facts']): string {
  if ('scheme' in facts) return `${facts.scheme} hash`;
  return `${facts.kind}, ${facts.status}${facts.expiresAt ? `, end ${facts.expiresAt}` : ''}`;
}

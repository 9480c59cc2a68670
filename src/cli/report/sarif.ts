import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DEFAULT_SEVERITIES, PROBLEM_CODES, type Severity } from '../../core/api/model';
import { wellFormed } from '../../core/api/text';
import { toJson } from '../io/output';
import { VERSION } from '../version';
import { fromRepositoryRoot } from '../scan/paths';
import type { ReportedProblem, Reporter, Summary } from '../scan/report';
import { RULES } from './sarif-rules';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';

const LEVELS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

/** SARIF 2.1.0: one result for each problem, and a notification for each skipped file. */
export function sarifReporter(isWanted: (problem: ReportedProblem) => boolean = () => true): Reporter {
  let count = 0;
  return {
    begin: () =>
      `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{\n"tool":${toJson(tool())},\n"columnKind":"utf16CodeUnits",\n"results":[`,
    *file({ file, findings }) {
      let artifactLocation: object | undefined;
      for (const { start, end, problems } of findings) {
        const region = {
          startLine: start.line,
          startColumn: start.column,
          endLine: end.line,
          endColumn: end.column,
        };
        for (const { code, severity, message } of problems.filter(isWanted)) {
          artifactLocation ??= artifact(file);
          const result = {
            ruleId: code,
            ruleIndex: PROBLEM_CODES.indexOf(code),
            level: LEVELS[severity],
            message: { text: message },
            locations: [{ physicalLocation: { artifactLocation, region } }],
          };
          yield `${count++ ? ',' : ''}\n${toJson(result)}`;
        }
      }
    },
    end: (summary) => `\n],\n"invocations":[${toJson(invocation(summary))}]\n}]}\n`,
  };
}

function tool(): object {
  const rules = PROBLEM_CODES.map((id) => ({
    id,
    shortDescription: { text: RULES[id].short },
    fullDescription: { text: `${RULES[id].short} ${RULES[id].why}` },
    help: { text: RULES[id].help },
    defaultConfiguration: { level: LEVELS[DEFAULT_SEVERITIES[id]] },
  }));
  return { driver: { name: 'CredLens', version: VERSION, rules } };
}

function invocation({ skipped, missed, notes }: Summary): object {
  const notification = (text: string, file: string, region?: object): object => ({
    level: 'warning',
    message: { text },
    locations: [{ physicalLocation: { artifactLocation: artifact(file), region } }],
  });
  return {
    executionSuccessful: missed.length === 0,
    toolExecutionNotifications: [
      ...skipped.map(({ file, reason }) => notification(`Skipped: ${reason}.`, file)),
      ...notes.map(({ file, line, column, reason }) =>
        notification(`Not read: ${reason}.`, file, { startLine: line, startColumn: column }),
      ),
    ],
  };
}

function artifact(shown: string): { uri: string } {
  const file = fromRepositoryRoot(shown);
  const segments = wellFormed(file).split('/');
  const encoded = segments.map(encodeURIComponent).join('/');
  if (!isAbsolute(file)) return { uri: encoded };
  // A URL may hold these as they are, but a URI may not.
  return { uri: pathToFileURL(file).href.replace(/[[\]|^]/g, encodeURIComponent) };
}

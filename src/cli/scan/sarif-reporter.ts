import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DEFAULT_SEVERITIES, PROBLEM_CODES, type ProblemCode, type Severity } from '../../core/model/problem';
import { toJson } from '../io/output';
import { VERSION } from '../version';
import type { Reporter, Summary } from './report';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';

const LEVELS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

const RULES: Record<ProblemCode, string> = {
  expired: 'A token, signed URL, certificate or assertion has ended.',
  expiring: 'A credential ends soon.',
  'not-yet-valid': "A credential's start lies ahead.",
  'suspect-time': "A credential's times look like a slip.",
  'damaged-hash': 'A password hash was cut or mangled.',
  'dollar-expansion': "The file's language expands the dollar signs of a password hash.",
  'weak-hash': 'A password hash is under the OWASP minimum, or of a broken scheme.',
  'outdated-hash': 'A password hash differs from the configured scheme or parameters.',
  'locked-store': "A keystore's certificates are encrypted, and no password at hand opens it.",
  'key-mismatch': 'The private key beside a certificate belongs to none of the certificates there.',
  'over-escaped': 'Escapes or quotes around a password hash will reach the verifier as they are.',
};

/** SARIF 2.1.0: one result for each problem, and a notification for each skipped file. */
export function sarifReporter(): Reporter {
  let count = 0;
  return {
    begin: () =>
      `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{\n"tool":${toJson(tool())},\n"columnKind":"utf16CodeUnits",\n"results":[`,
    *file({ file, findings }) {
      for (const { start, end, problems } of findings) {
        const region = {
          startLine: start.line,
          startColumn: start.column,
          endLine: end.line,
          endColumn: end.column,
        };
        for (const { code, severity, message } of problems) {
          const result = {
            ruleId: code,
            ruleIndex: PROBLEM_CODES.indexOf(code),
            level: LEVELS[severity],
            message: { text: message },
            locations: [{ physicalLocation: { artifactLocation: artifact(file), region } }],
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
    shortDescription: { text: RULES[id] },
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

function artifact(file: string): { uri: string } {
  const segments = file.replace(/\p{Surrogate}/gu, '\ufffd').split('/');
  const encoded = segments.map(encodeURIComponent).join('/');
  if (!isAbsolute(file)) return { uri: encoded };
  // A URL may hold these as they are, but a URI may not.
  return { uri: pathToFileURL(file).href.replace(/[[\]|^]/g, encodeURIComponent) };
}

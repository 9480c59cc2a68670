import { toJson } from '../io/output';
import type { ReportedProblem, Reporter } from '../scan/report';

/** Every finding, one to a line. */
export function jsonReporter(): Reporter {
  let count = 0;
  return {
    begin: () => '{\n  "version": 1,\n  "findings": [',
    *file({ file, findings }) {
      for (const { start, fingerprint: id, facts, standing, problems } of findings) {
        yield `${count++ ? ',' : ''}\n    ${toJson({ file, ...start, id, ...facts, standing, problems: problems.map(problemJson) })}`;
      }
    },
    end({ skipped, notes }) {
      const noted = notes.length > 0 ? `,\n  "notes": ${toJson(notes)}` : '';
      return `${count ? '\n  ' : ''}],\n  "skipped": ${toJson(skipped)}${noted}\n}\n`;
    },
  };
}

function problemJson({ code, severity, message, failing }: ReportedProblem): object {
  return { code, severity, message, failing };
}

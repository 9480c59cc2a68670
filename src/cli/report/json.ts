import { toJson } from '../io/output';
import type { Reporter } from '../scan/report';

/** Every finding, one to a line. */
export function jsonReporter(): Reporter {
  let count = 0;
  return {
    begin: () => '{\n  "version": 1,\n  "findings": [',
    *file({ file, findings }) {
      for (const { start, fingerprint: id, facts, standing, problems } of findings) {
        const listed = problems.map(({ code, severity, message, failing }) => ({
          code,
          severity,
          message,
          failing,
        }));
        yield `${count++ ? ',' : ''}\n    ${toJson({ file, ...start, id, ...facts, standing, problems: listed })}`;
      }
    },
    end({ skipped, notes }) {
      const noted = notes.length > 0 ? `,\n  "notes": ${toJson(notes)}` : '';
      return `${count ? '\n  ' : ''}],\n  "skipped": ${toJson(skipped)}${noted}\n}\n`;
    },
  };
}

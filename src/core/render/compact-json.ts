import { inertLines, shortened } from '../text/inert';

const MAX_LINES = 5;
const WIDTH = 72;
const CODE_THEN_COMMENT = /^((?:[^"/]|"(?:[^"\\]|\\.)*")*)(\/\/.*)$/;

/** Laid-out JSON in a few lines: with its comments if each member can have a line, and otherwise flowed. */
export function compactJson(text: string): string[] {
  const lines = inertLines(text.slice(0, 4000)).map((line) => {
    const [, code = line, comment] = CODE_THEN_COMMENT.exec(line) ?? [];
    return { code: fitted(code.trim()), comment };
  });
  const isShort = lines.length <= MAX_LINES + 2;

  const rows: typeof lines = [];
  for (const { code, comment } of lines) {
    const last = rows.at(-1);
    const isBracket = code.length < 3 || last?.code.length === 1;
    if (last && (isBracket || (!isShort && last.code.length + code.length < WIDTH))) {
      last.code += ` ${code}`;
      last.comment ??= comment;
    } else if (last && rows.length === MAX_LINES) {
      last.code += ' …';
      break;
    } else rows.push({ code: last ? `  ${code}` : code, comment });
  }
  return rows.map(({ code, comment }) =>
    isShort && comment ? `${code} ${shortened(comment, WIDTH)}` : code,
  );
}

/** A cut string gets its closing quote back, or the highlighting of all that follows would be wrong. */
function fitted(line: string): string {
  if (line.length <= WIDTH) return line;
  const kept = shortened(line, WIDTH - 2).replace(/\\(?:u[\da-f]{0,3})?\u2026$/, '…');
  const isInString = kept.replace(/\\.|[^"]/g, '').length % 2 === 1;
  return `${kept}${isInString ? '"' : ''}${line.endsWith(',') ? ',' : ''}`;
}

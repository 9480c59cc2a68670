import type { TextRange } from '../../text/range';
import type { WrittenDate } from '../../time/written-dates';
import type { FieldKey, Role } from './keys';

export interface Field extends FieldKey, TextRange {
  written: string;
  /** Undefined unless the value is a number or a date. */
  literal: string | undefined;
  /** What the literal says, where only its being a table's cell makes it a date. */
  cellDate?: WrittenDate;
  /** The value is what a call yields. */
  isConverted?: boolean;
  /** The call that takes it speaks of claims or tokens. */
  isClaim?: boolean;
  /** The fields of its object, itself included, by `groupId`. */
  siblings: Map<string, Field[]>;
}

export type LoneField = Omit<Field, 'siblings'>;

interface Scope {
  fields?: Map<string, Field[]>;
  /** A line indented this far or less ends it. Braces, square brackets and tags have none. */
  indent?: number;
  isParenthesis?: boolean;
}

/** More spellings of one role than any real object has. */
const MAX_GROUP_SIZE = 24;

export function groupId(prefix: string, role: Role): string {
  return `${prefix} ${role}`;
}

/** The objects that are open at a point of the text. An excerpt may close more than it opened. */
export class Scopes {
  private outermost: Scope = {};
  private outermostIndent = 0;
  private readonly open: Scope[] = [];

  openBracket(): void {
    this.open.push({});
  }

  closeBracket(): void {
    while (this.open.at(-1)?.indent !== undefined) this.open.pop();
    if (!this.open.pop()) this.outermost = {};
  }

  /** Comments and plain YAML leave parentheses unpaired, so indentation ends one too. */
  openParenthesis(indent: number): void {
    this.open.push({ indent, isParenthesis: true });
  }

  closeParenthesis(): void {
    if (this.open.at(-1)?.isParenthesis) this.open.pop();
  }

  openBlock(indent: number): void {
    this.open.push({ indent });
  }

  beginLine(indent: number): void {
    while ((this.open.at(-1)?.indent ?? -1) >= indent) this.open.pop();
    if (this.open.length > 0) return;
    // The line that opened this block lies before the excerpt.
    if (indent < this.outermostIndent) this.outermost = {};
    this.outermostIndent = indent;
  }

  /** A TOML table, an INI section or a YAML document. */
  beginSection(): void {
    (this.open.at(-1) ?? this.outermost).fields = undefined;
  }

  /** `isArgument` takes it out of its call, so that `put("iat", …)` and `put("exp", …)` stand together. */
  add(field: LoneField, isArgument = false): Field {
    const scope = this.open.at(isArgument && this.open.at(-1)?.isParenthesis ? -2 : -1) ?? this.outermost;
    const id = groupId(field.prefix, field.role);
    const group = scope.fields?.get(id) ?? [];
    // Where nothing marks the records, as in a log, a key that comes again begins the next one.
    const isRepeat =
      group.length === MAX_GROUP_SIZE || group.some(({ written }) => written === field.written);
    if (!scope.fields || isRepeat) scope.fields = new Map();
    const added = { siblings: scope.fields, ...field };
    scope.fields.set(id, isRepeat ? [added] : [...group, added]);
    return added;
  }
}

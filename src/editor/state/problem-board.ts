import * as vscode from 'vscode';
import type { Credential, Severity } from '../../core/api/model';
import type { JudgedFinding } from '../../core/api/project';

export const SOURCE = 'CredLens';

/** VS Code lists no more than a thousand for a file. Hints must not crowd out the rest. */
const MAX_PER_FILE = { hints: 200, others: 800 };
const MAX_LISTED = MAX_PER_FILE.hints + MAX_PER_FILE.others;
/** Of those, it underlines the first ones only. */
const MAX_UNDERLINED = 500;

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  information: vscode.DiagnosticSeverity.Information,
  hint: vscode.DiagnosticSeverity.Hint,
};

/** A judged finding at its place in a file. */
export interface LocatedFinding extends JudgedFinding {
  uri: vscode.Uri;
  range: vscode.Range;
}

export type Nearness = 'inView' | 'near' | 'far';

/** Gathers one file's problems, up to the limit. Where not all can be underlined, the nearest come first. */
export class ProblemList {
  private readonly kept: { item: LocatedFinding; nearness: Nearness }[] = [];
  private readonly room = {
    inView: { hints: MAX_UNDERLINED, others: MAX_UNDERLINED },
    near: { ...MAX_PER_FILE },
    far: { ...MAX_PER_FILE },
  };
  private count = 0;
  private keptCount = 0;

  constructor(private readonly uri: vscode.Uri) {}

  /** Whether the items depend on what is in view. */
  get isCrowded(): boolean {
    return this.count > Math.min(MAX_UNDERLINED, this.keptCount);
  }

  get items(): LocatedFinding[] {
    if (!this.isCrowded) return this.kept.map(({ item }) => item);
    const room = { ...MAX_PER_FILE };
    const at = (wanted: Nearness): LocatedFinding[] =>
      this.kept
        .filter(({ item, nearness }) => nearness === wanted && (takeRoom(room, item) || wanted === 'inView'))
        .map(({ item }) => item);
    return [...at('inView'), ...at('near'), ...at('far')].slice(0, MAX_LISTED);
  }

  add(judged: JudgedFinding, rangeOf: () => vscode.Range, nearness: Nearness = 'far'): void {
    const { length } = judged.problems;
    this.count += length;
    if (length === 0 || !takeRoom(this.room[nearness], judged)) return;
    this.kept.push({ item: { ...judged, uri: this.uri, range: rangeOf() }, nearness });
    this.keptCount += length;
  }
}

function takeRoom(room: typeof MAX_PER_FILE, { problems }: JudgedFinding): boolean {
  const part = problems.every(({ severity }) => severity === 'hint') ? 'hints' : 'others';
  return (room[part] -= problems.length) >= 0;
}

/** The problems of each file. Those of an open document stand in for those of its saved file. */
export class ProblemBoard implements vscode.Disposable {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('credlens');
  private readonly bySource = {
    open: new Map<string, LocatedFinding[]>(),
    saved: new Map<string, LocatedFinding[]>(),
  };
  /** By notebook, the credentials that its open cells answer for. */
  private readonly inCells = new Map<string, Set<string>>();
  /** By their text in lower case, the URIs that show problems. */
  private readonly spellings = new Map<string, vscode.Uri[]>();

  post(uri: vscode.Uri, source: 'open' | 'saved', items: LocatedFinding[] | undefined): void {
    this.update(uri, (key) =>
      items ? this.bySource[source].set(key, items) : this.bySource[source].delete(key),
    );
  }

  /** A notebook's saved file keeps only the problems that no cell has, such as those in its outputs. */
  leaveToCells(notebook: vscode.Uri, credentials: Credential[]): void {
    this.update(notebook, (key) => {
      const texts = this.inCells.get(key) ?? new Set();
      for (const { text } of credentials) texts.add(text);
      this.inCells.set(key, texts);
    });
  }

  takeBackFromCells(notebook: vscode.Uri): void {
    this.update(notebook, (key) => this.inCells.delete(key));
  }

  all(): LocatedFinding[] {
    return [...new Map([...this.bySource.saved, ...this.bySource.open]).values()].flat();
  }

  dispose(): void {
    this.diagnostics.dispose();
  }

  private update(uri: vscode.Uri, change: (key: string) => unknown): void {
    const key = uri.toString();
    const before = this.at(key);
    change(key);
    const shown = this.at(key);
    const isUnchanged =
      shown.length === before.length && shown.every((item, index) => isSame(item, before[index]));
    if (!isUnchanged) this.show(uri, shown);
  }

  /** Where the disk ignores case, so does VS Code: clearing `Src/a` after a rename clears `src/a` too. */
  private show(uri: vscode.Uri, items: LocatedFinding[]): void {
    const key = uri.toString();
    const folded = key.toLowerCase();
    const twins = (this.spellings.get(folded) ?? []).filter((other) => other.toString() !== key);
    if (items.length > 0) {
      this.diagnostics.set(uri, items.flatMap(diagnosticsOf));
      this.spellings.set(folded, [...twins, uri]);
      return;
    }
    this.diagnostics.delete(uri);
    for (const twin of twins) this.diagnostics.set(twin, this.at(twin.toString()).flatMap(diagnosticsOf));
    if (twins.length > 0) this.spellings.set(folded, twins);
    else this.spellings.delete(folded);
  }

  private at(key: string): LocatedFinding[] {
    const items = this.bySource.open.get(key) ?? this.bySource.saved.get(key) ?? [];
    const inCells = this.inCells.get(key);
    return inCells ? items.filter(({ finding }) => !inCells.has(finding.credential.text)) : items;
  }
}

function isSame({ range, problems }: LocatedFinding, other: LocatedFinding | undefined): boolean {
  return other?.range.isEqual(range) === true && JSON.stringify(other.problems) === JSON.stringify(problems);
}

function diagnosticsOf({ range, problems }: LocatedFinding): vscode.Diagnostic[] {
  // A squiggle under every line of a certificate would shout.
  const end = range.isSingleLine ? range.end : range.start.with({ character: Number.MAX_SAFE_INTEGER >>> 2 });
  return problems.map(({ message, severity, code }) =>
    Object.assign(new vscode.Diagnostic(range.with({ end }), message, SEVERITIES[severity]), {
      source: SOURCE,
      code,
    }),
  );
}

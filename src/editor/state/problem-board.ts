import * as vscode from 'vscode';
import type { Credential } from '../../core/model/credential';
import type { Problem, Severity } from '../../core/model/problem';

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

export interface Posted {
  range: vscode.Range;
  credential: Credential;
  problem: Problem;
}

export type Nearness = 'inView' | 'near' | 'far';

/** Gathers one file's problems, up to the limit. Where not all can be underlined, the nearest come first. */
export class Posting {
  private readonly kept: { item: Posted; nearness: Nearness }[] = [];
  private readonly room = {
    inView: { hints: MAX_UNDERLINED, others: MAX_UNDERLINED },
    near: { ...MAX_PER_FILE },
    far: { ...MAX_PER_FILE },
  };
  private count = 0;

  /** Whether the items depend on what is in view. */
  get isCrowded(): boolean {
    return this.count > Math.min(MAX_UNDERLINED, this.kept.length);
  }

  get items(): Posted[] {
    if (!this.isCrowded) return this.kept.map(({ item }) => item);
    const room = { ...MAX_PER_FILE };
    const at = (wanted: Nearness): Posted[] =>
      this.kept
        .filter(
          ({ item, nearness }) =>
            nearness === wanted && (room[classOf(item.problem)]-- > 0 || wanted === 'inView'),
        )
        .map(({ item }) => item);
    return [...at('inView'), ...at('near'), ...at('far')].slice(0, MAX_LISTED);
  }

  add(
    credential: Credential,
    problems: readonly Problem[],
    rangeOf: () => vscode.Range,
    nearness: Nearness = 'far',
  ): void {
    for (const problem of problems) {
      this.count++;
      if (this.room[nearness][classOf(problem)]-- <= 0) continue;
      const range = rangeOf();
      // A squiggle under every line of a certificate would shout.
      const end = range.isSingleLine
        ? range.end
        : range.start.with({ character: Number.MAX_SAFE_INTEGER >>> 2 });
      this.kept.push({ item: { range: range.with({ end }), credential, problem }, nearness });
    }
  }
}

function classOf({ severity }: Problem): keyof typeof MAX_PER_FILE {
  return severity === 'hint' ? 'hints' : 'others';
}

/** The problems of each file. Those of an open document stand in for those of its saved file. */
export class ProblemBoard implements vscode.Disposable {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('credlens');
  private readonly posted = { open: new Map<string, Posted[]>(), saved: new Map<string, Posted[]>() };
  /** By notebook, the credentials that its open cells answer for. */
  private readonly inCells = new Map<string, Set<string>>();
  /** By their text in lower case, the URIs that show problems. */
  private readonly spellings = new Map<string, vscode.Uri[]>();

  post(uri: vscode.Uri, source: 'open' | 'saved', items: Posted[] | undefined): void {
    this.update(uri, (key) =>
      items ? this.posted[source].set(key, items) : this.posted[source].delete(key),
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

  /** By the text of each file's URI. */
  all(): [string, Posted[]][] {
    return [...new Map([...this.posted.saved, ...this.posted.open])];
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
  private show(uri: vscode.Uri, items: Posted[]): void {
    const key = uri.toString();
    const folded = key.toLowerCase();
    const twins = (this.spellings.get(folded) ?? []).filter((other) => other.toString() !== key);
    if (items.length > 0) {
      this.diagnostics.set(uri, items.map(diagnosticOf));
      this.spellings.set(folded, [...twins, uri]);
      return;
    }
    this.diagnostics.delete(uri);
    for (const twin of twins) this.diagnostics.set(twin, this.at(twin.toString()).map(diagnosticOf));
    if (twins.length > 0) this.spellings.set(folded, twins);
    else this.spellings.delete(folded);
  }

  private at(key: string): Posted[] {
    const items = this.posted.open.get(key) ?? this.posted.saved.get(key) ?? [];
    const inCells = this.inCells.get(key);
    return inCells ? items.filter(({ credential }) => !inCells.has(credential.text)) : items;
  }
}

function isSame({ range, problem }: Posted, other: Posted | undefined): boolean {
  return (
    other?.problem.message === problem.message &&
    other.problem.severity === problem.severity &&
    other.range.isEqual(range)
  );
}

function diagnosticOf({ range, problem }: Posted): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(range, problem.message, SEVERITIES[problem.severity]);
  diagnostic.source = SOURCE;
  diagnostic.code = problem.code;
  return diagnostic;
}

import * as vscode from 'vscode';
import type { Credential } from '../../core/model/credential';
import type { Problem, Severity } from '../../core/model/problem';

export const SOURCE = 'CredLens';

/** VS Code shows no more than a thousand for a file. Hints must not crowd out the rest. */
const MAX_PER_FILE = { hints: 200, others: 800 };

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

/** Gathers one file's problems, up to the limit. */
export class Posting {
  readonly items: Posted[] = [];
  private readonly room = { ...MAX_PER_FILE };

  add(credential: Credential, problems: readonly Problem[], rangeOf: () => vscode.Range): void {
    for (const problem of problems) {
      if (this.room[problem.severity === 'hint' ? 'hints' : 'others']-- <= 0) continue;
      const range = rangeOf();
      // A squiggle under every line of a certificate would shout.
      const end = range.isSingleLine
        ? range.end
        : range.start.with({ character: Number.MAX_SAFE_INTEGER >>> 2 });
      this.items.push({ range: range.with({ end }), credential, problem });
    }
  }
}

/** The problems of each file. Those of an open document stand in for those of its saved file. */
export class ProblemBoard implements vscode.Disposable {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('credlens');
  private readonly posted = { open: new Map<string, Posted[]>(), saved: new Map<string, Posted[]>() };
  private readonly changed = new vscode.EventEmitter<void>();

  readonly onDidChange = this.changed.event;

  post(uri: vscode.Uri, source: 'open' | 'saved', items: Posted[] | undefined): void {
    const key = uri.toString();
    const before = this.at(key);
    if (items) this.posted[source].set(key, items);
    else this.posted[source].delete(key);

    const shown = this.at(key);
    if (shown.length === before.length && shown.every((item, index) => isSame(item, before[index]))) return;
    this.diagnostics.set(uri, shown.length > 0 ? shown.map(diagnosticOf) : undefined);
    this.changed.fire();
  }

  /** By the text of each file's URI. */
  all(): [string, Posted[]][] {
    return [...new Map([...this.posted.saved, ...this.posted.open])];
  }

  dispose(): void {
    this.diagnostics.dispose();
    this.changed.dispose();
  }

  private at(key: string): Posted[] {
    return this.posted.open.get(key) ?? this.posted.saved.get(key) ?? [];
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

import * as vscode from 'vscode';
import { MINUTE, SECOND } from '../../core/api/time';

/** Rings once, at the earliest moment that was asked for. */
export interface Alarm {
  ringBy(moment: number): void;
  cancel(): void;
}

/** The moment that credentials are judged at, and the one timer that serves every feature. */
export class Clock implements vscode.Disposable {
  private readonly due = new Map<() => void, number>();
  private readonly jumped = new vscode.EventEmitter<void>();
  private readonly focus = vscode.window.onDidChangeWindowState(() => this.ring());
  private timer: ReturnType<typeof setTimeout> | undefined;
  private viewed: number | undefined;

  /** View As Of was turned on, changed or turned off. */
  readonly onDidJump = this.jumped.event;

  now(): number {
    return this.viewed ?? Date.now();
  }

  get asOf(): number | undefined {
    return this.viewed;
  }

  viewAsOf(moment: number | undefined): void {
    this.viewed = moment;
    this.due.clear();
    this.rewind();
    this.jumped.fire();
  }

  alarm(listener: () => void): Alarm {
    return {
      ringBy: (moment) => {
        if (this.viewed !== undefined || moment >= (this.due.get(listener) ?? Infinity)) return;
        this.due.set(listener, moment);
        this.rewind();
      },
      cancel: () => {
        if (this.due.delete(listener)) this.rewind();
      },
    };
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.focus.dispose();
    this.jumped.dispose();
  }

  private ring(): void {
    const now = Date.now();
    const ringing = [...this.due].filter(([, moment]) => moment <= now).map(([listener]) => listener);
    for (const listener of ringing) this.due.delete(listener);
    this.rewind();
    for (const listener of ringing) listener();
  }

  /** Timers stand still while the machine sleeps, so a long wait looks at the wall clock each minute. */
  private rewind(): void {
    clearTimeout(this.timer);
    if (this.due.size === 0) return;
    const wait = Math.min(...this.due.values()) - Date.now();
    // A timer may fire a millisecond early, which would cost a second wake-up.
    this.timer = setTimeout(() => this.ring(), (wait < 2 * MINUTE ? wait : MINUTE) + 2);
  }
}

/** For a moment that is shown: the milliseconds at which a key was pressed are noise. */
export function wholeSecond(ms: number): number {
  return Math.floor(ms / SECOND) * SECOND;
}

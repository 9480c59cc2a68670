import { endOfRun } from '../../text/base64-runs';
import type { TextRange } from '../../text/range';
import { KEYWORD_LENGTH } from '../../text/prefilter/pair-table';
import { prefilterFor, type Prefilter } from '../../text/prefilter/prefilter';
import type { Detector } from '../../model/detector';

export type Triggered = Pick<Detector, 'keywords' | 'trigger'>;

const ARMOUR_LINE_LENGTH = '-----END PGP PRIVATE KEY BLOCK-----'.length;

/** The keywords as a tree of their characters. Each node has the detectors whose keywords end there. */
interface Branch {
  /** By the next character's code. */
  next: Branch[];
  members?: { detector: Triggered; trigger: RegExp }[];
}

/**
 * Finds where each detector is worth running, in one pass over the text. A prefilter for the keywords is many
 * times faster than one pattern of all the triggers.
 */
export class Triggers {
  readonly sift: Prefilter;
  private readonly root: Branch = { next: [], members: undefined };

  constructor(detectors: readonly Triggered[]) {
    const all: string[] = [];
    for (const detector of detectors) {
      const member = { detector, trigger: new RegExp(detector.trigger.source, 'iy') };
      for (const keyword of detector.keywords) {
        const members = (this.branchOf(keyword).members ??= []);
        if (members.includes(member)) continue;
        members.push(member);
        all.push(keyword);
      }
    }
    this.sift = prefilterFor(all);
  }

  /** The offsets of each detector's triggers, among those that the prefilter let through. */
  hitsAt(text: string, offsets: readonly number[]): Map<Triggered, number[]> {
    const hits = new Map<Triggered, number[]>();
    for (const offset of offsets) this.tryAt(text, offset, hits);
    return hits;
  }

  hitsIn(text: string): Map<Triggered, number[]> {
    return this.hitsAt(text, this.sift(text, { start: 0, end: text.length }).keywords);
  }

  private tryAt(text: string, offset: number, hits: Map<Triggered, number[]>): void {
    let branch: Branch | undefined = this.root;
    for (let at = offset; at < text.length && (branch = branch.next[caselessAt(text, at)]); at++) {
      if (!branch.members) continue;
      for (const { detector, trigger } of branch.members) {
        trigger.lastIndex = offset;
        if (!trigger.test(text)) continue;
        const known = hits.get(detector);
        if (!known) hits.set(detector, [offset]);
        else if (known.at(-1) !== offset) known.push(offset);
      }
    }
  }

  private branchOf(keyword: string): Branch {
    let branch = this.root;
    for (let index = 0; index < Math.min(keyword.length, KEYWORD_LENGTH); index++) {
      branch = branch.next[caselessAt(keyword, index)] ??= { next: [], members: undefined };
    }
    return branch;
  }
}

/** A letter in lower case, and one code for all but ASCII. */
function caselessAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : Math.min(code, 0x80);
}

/** The stretches around the hits, merged where they meet. */
export function excerptsAround(text: string, hits: readonly number[], reach: Detector['reach']): TextRange[] {
  const excerpts: TextRange[] = [];
  for (const hit of hits) {
    const last = excerpts.at(-1);
    const farEnd = Math.min(text.length, Math.max(hit + reach.after, endOfArmour(text, hit)));
    if (last && farEnd <= last.end) continue;
    const start = Math.max(0, hit - reach.before);
    const end = endOfRun(text, farEnd);
    if (last && start <= last.end) last.end = end;
    else excerpts.push({ start, end });
  }
  return excerpts;
}

/** The end of the block whose BEGIN line has the hit, or 0. In a list of strings its lines are no one run. */
function endOfArmour(text: string, hit: number): number {
  if (!text.startsWith('-----BEGIN PGP', hit - '-----BEGIN '.length)) return 0;
  const next = text.indexOf('-----', hit + ARMOUR_LINE_LENGTH);
  return text.startsWith('-----END', next) ? next + ARMOUR_LINE_LENGTH : 0;
}

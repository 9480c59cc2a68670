import { MAX_CREDENTIAL_BYTES, MAX_WRAPPINGS } from '../../limits';
import type { Credential } from '../../model/credential';
import type { Detector, WrappedMatch } from '../../model/detector';
import type { Unread } from '../../model/finding';
import { base64Layer, base64Runs, base64TextStarts } from '../../text/base64-runs';
import type { Language } from '../../text/language';
import type { Layer } from '../../text/layer';
import { literalLayers } from '../../text/literals';
import { percentComponents, percentLayer } from '../../text/percent';
import { byStart, countWhile, overlapTest, shifted, type TextRange } from '../../text/range';
import type { Wrapping } from '../../text/wrapping';
import { addSplitHits, SPLITS } from './splits';
import { excerptsAround, Triggers } from './triggers';

/** A credential, or the reason why a stretch was left unread. */
export interface Found extends TextRange {
  content: Credential | string;
  wrappings: readonly Wrapping[];
}

/** Looks for one sort of thing in text whose literals have been undone. */
interface Seeker {
  reach: Detector['reach'];
  isTriggeredBy(text: string): boolean;
  find(text: string, depth: number): Found[];
}

const TOO_DEEP = `wrapped more than ${MAX_WRAPPINGS} times`;
const TOO_LARGE = 'base64 of more than 1 MB';
const NO_WRAPPINGS: readonly Wrapping[] = [];

/** Runs detectors on a text, undoing every wrapping on the way. */
export class Unwrapper {
  private readonly triggers: Triggers;

  constructor(private readonly detectors: readonly Detector[]) {
    this.triggers = new Triggers([...detectors, SPLITS]);
  }

  /** What is triggered within `zone`, in order with what is `known` already. Context comes from the whole text. */
  run(text: string, zone: TextRange, language: Language, depth = 0, known: readonly Found[] = []): Found[] {
    const specific = [...known];
    const generic: Found[] = [];
    const seek = (seeker: Seeker, hits: readonly number[], into: Found[]): void => {
      for (const { start, end } of excerptsAround(text, hits, seeker.reach)) {
        for (const found of unwrapAndFind(seeker, text.slice(start, end), language, depth)) {
          into.push(withinLimit(shifted(found, start)));
        }
      }
    };

    const { keywords, runs } = this.triggers.sift(text, zone);
    const triggered = this.triggers.hitsAt(text, keywords);
    addSplitHits(triggered, this.triggers, text, language);
    for (const detector of this.detectors) {
      const hits = triggered.get(detector);
      if (!hits || (detector.generic && depth > 0)) continue;
      seek(seekerOf(detector, this.triggers), hits, detector.generic ? generic : specific);
    }
    seek(this.base64Seeker, base64TextStarts(text, runs), specific);

    if (generic.length === 0) return specific.sort(byStart);
    const isInsideSpecific = overlapTest(specific);
    return specific.concat(generic.filter((found) => !isInsideSpecific(found))).sort(byStart);
  }

  private readonly base64Seeker: Seeker = {
    reach: { before: 256, after: 4096 },
    isTriggeredBy: (text) => base64TextStarts(text).length > 0,
    find: (text, depth) =>
      base64Runs(text).flatMap((run) => {
        if (run.encoded.length * 0.75 > MAX_CREDENTIAL_BYTES) return [unread(run, TOO_LARGE)];
        if (depth >= MAX_WRAPPINGS) return [unread(run, TOO_DEEP)];
        const layer = base64Layer(run);
        if (!layer) return [];
        const inside = this.run(layer.text, { start: 0, end: layer.text.length }, 'other', depth + 1);
        return inside.map((found) => outward(found, layer));
      }),
  };
}

function seekerOf(detector: Detector, triggers: Triggers): Seeker {
  return {
    reach: detector.reach,
    isTriggeredBy: (text) => triggers.hitsIn(text).has(detector),
    find(text) {
      try {
        return foundBy((leave) => detector.find(text, leave));
      } catch {
        // One format's fault must not hide what the others find.
        return [unread({ start: 0, end: text.length }, 'a format failed to read it')];
      }
    },
  };
}

/** What a format finds and what it leaves unread, in order. */
export function foundBy(find: (leave: (unread: Unread) => void) => WrappedMatch[]): Found[] {
  const left: Found[] = [];
  const found = find((range) => left.push(unread(range, range.reason))).map(
    ({ start, end, credential, wrappings = NO_WRAPPINGS }): Found => ({
      start,
      end,
      content: credential,
      wrappings,
    }),
  );
  return left.length === 0 ? found : found.concat(left).sort(byStart);
}

function unwrapAndFind(seeker: Seeker, excerpt: string, language: Language, depth: number): Found[] {
  const layers = literalLayers(excerpt, language);
  const text = layers.at(-1)?.text ?? excerpt;
  const found = preferringFuller(seeker.find(text, depth), findPercentEncoded(seeker, text, depth));
  return layers.length === 0 ? found : found.map((each) => layers.reduceRight(outward, each));
}

/** A URL keeps its own encoding, so each encoded component is read as a text of its own. */
function findPercentEncoded(seeker: Seeker, text: string, depth: number): Found[] {
  return percentComponents(text).flatMap(({ start, written }) => {
    const layer = seeker.isTriggeredBy(written) ? percentLayer(written) : undefined;
    if (!layer) return [];
    if (depth >= MAX_WRAPPINGS) return [unread({ start, end: start + written.length }, TOO_DEEP)];
    const inside = unwrapAndFind(seeker, layer.text, 'other', depth + 1);
    return inside.map((found) => shifted(outward(found, layer), start));
  });
}

/** Where both readings find something, the decoded one wins only if it takes in more. */
function preferringFuller(plain: Found[], decoded: Found[]): Found[] {
  if (decoded.length === 0) return plain;
  const winners = decoded.filter(({ start, end }) => {
    const rival = plain[countWhile(plain, (each) => each.start < end) - 1];
    return !rival || rival.end <= start || (rival.start >= start && rival.end - rival.start < end - start);
  });
  const isBeaten = overlapTest(winners);
  return plain
    .filter((found) => !isBeaten(found))
    .concat(winners)
    .sort(byStart);
}

function outward(found: Found, layer: Layer): Found {
  const { start, end, wrapping } = layer.outward(found);
  return {
    start,
    end,
    content: found.content,
    wrappings: wrapping ? [wrapping, ...found.wrappings] : found.wrappings,
  };
}

function withinLimit(found: Found): Found {
  return found.wrappings.length > MAX_WRAPPINGS ? unread(found, TOO_DEEP) : found;
}

function unread({ start, end }: TextRange, reason: string): Found {
  return { start, end, content: reason, wrappings: NO_WRAPPINGS };
}

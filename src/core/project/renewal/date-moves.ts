// Which plain dates move, and how far. Dates that were in order stay in order, and equal ones stay equal.
import { isExpiring } from '../../formats/expiry/credential';
import { movesDate } from '../../formats/expiry/date-renewer';
import { refuse, type Successor } from '../../formats/expiry/renewer';
import { HTTP_CACHE } from '../../formats/http/cache';
import { memoized } from '../../memoize';
import { lineBefore } from '../../text/lines';
import { DAY, YEAR } from '../../time/duration';
import { groupCopies } from '../copies';
import { dateHindrancesIn, type Hindrance } from './date-hindrances';
import type { Inventory, InventoryItem } from './inventory';
import { isOld } from './meant';
import type { Occurrence, SurveyedFile } from './surveyed-file';
import { ASSERTION } from './test-words';

/** The user's permission to move dates. */
export interface DateRequest {
  /** The user has named this very file, so it need not be a test's. */
  isNamed(file: SurveyedFile): boolean;
  /** The copy that the user points at, and the end that it is to get, if that is not a lifetime from now. */
  pointed?: { copy: Occurrence; end?: number };
}

export const NEEDS_DATES_FLAG =
  'A plain date is moved only with --dates, and only in a test, a fixture or a file that you name.';
const MAX_LINE = 300;
/** A number past this does not compile in Java, or no longer fits its type or column. */
const INT32_END = 2 ** 31 * 1000;
const HAS_INT32 = /\.(?:java|kts?|scala|groovy|cs|[ch]|sql)$/i;
const BARE_SECONDS = /(?<![\w"'])[12](?:_?\d){9}(?![\w."'])/;

export class DateMoves {
  private readonly byEnd: InventoryItem[][];
  private readonly chosen: Set<InventoryItem>;
  private readonly mostYears: number;
  /** The latest new end in each file. */
  private readonly highest = new Map<SurveyedFile, number>();
  private readonly hindrancesIn = memoized(dateHindrancesIn);
  private last: { old: number; end: number } | undefined;
  private equals: InventoryItem[] = [];
  private end = 0;
  private staying: Occurrence[] = [];

  /** `renewedEnds` has the new end of each token and certificate that the plan renews. */
  constructor(
    private readonly inventory: Inventory,
    chosen: readonly InventoryItem[],
    private readonly request: DateRequest | undefined,
    private readonly renewedEnds: ReadonlyMap<InventoryItem, number>,
  ) {
    this.chosen = new Set(chosen);
    const items = chosen.length > 0 ? inventory.items.sort((a, b) => a.end - b.end) : [];
    this.byEnd = groupCopies(items, ({ end }) => String(end));
    this.mostYears = chosen
      .filter(({ copies }) => copies.some(isInt32))
      .map(({ end }) => Math.floor((INT32_END - 2 * DAY - end) / YEAR))
      .reduce((least, years) => (years > 0 ? Math.min(least, years) : least), Infinity);
  }

  /** The chosen dates, and the later ones that they would overtake in a file, earliest first. Tell `moved` of each. */
  *items(): Generator<InventoryItem> {
    for (const equals of this.byEnd) {
      const dates = equals.filter(({ renewer }) => movesDate(renewer));
      const isTaken = (item: InventoryItem): boolean => this.chosen.has(item) || this.isOvertaken(item);
      const first = dates.find(isTaken);
      if (!first) continue;
      this.equals = equals;
      const isChosen = dates.some((item) => this.chosen.has(item));
      this.end = this.endFor(first.end, isChosen);
      this.staying = equals.flatMap((item) => item.copies.filter((copy) => this.stays(item, copy)));
      const done = new Set(dates.filter(isTaken));
      yield* done;
      // The same date in another form, in a file that has just changed.
      yield* dates.filter((item) => !done.has(item) && this.isOvertaken(item));
    }
  }

  async successorOf({ renewer }: InventoryItem): Promise<Successor | undefined> {
    if (!this.request) refuse(NEEDS_DATES_FLAG);
    return renewer?.renew({ now: this.inventory.term.now, end: this.end }, undefined);
  }

  /** Why a copy of the current date stays. */
  hindranceTo(copy: Occurrence): Hindrance | undefined {
    if (!this.request) return undefined;
    const own = this.ownHindrance(copy);
    if (own || copy === this.request.pointed?.copy) return own;
    const isAsserted = ASSERTION.test(lineBefore(copy.file.text ?? '', copy.finding.start, MAX_LINE));
    const twin = this.staying.find((other) => isAsserted || (other.file === copy.file && !isDate(other)));
    return twin && { reason: `the same end stays in ${twin.path}:${twin.line}` };
  }

  moved({ end: old }: InventoryItem, { end }: Successor, copies: readonly Occurrence[]): void {
    if (copies.length > 0) this.last = { old, end };
    for (const { file } of copies) this.highest.set(file, end);
  }

  private ownHindrance(copy: Occurrence): Hindrance | undefined {
    const { file } = copy;
    if (this.end >= INT32_END && isInt32(copy))
      return { reason: 'after 2038 the number would not fit in 32 bits' };
    const consent =
      copy === this.request?.pointed?.copy ? 'pointed' : this.request?.isNamed(file) ? 'named' : 'none';
    return this.hindrancesIn(file)(copy, this.end, consent);
  }

  private stays(item: InventoryItem, copy: Occurrence): boolean {
    if (copy.timing === 'example') return false;
    if (!movesDate(item.renewer)) return !this.renewedEnds.has(item) && item.credential.kind !== HTTP_CACHE;
    return copy.sealedIn !== undefined || (!copy.meant && this.ownHindrance(copy) !== undefined);
  }

  private isOvertaken({ copies, end }: InventoryItem): boolean {
    return copies.some(
      ({ file, timing, meant, sealedIn }) =>
        end <= (this.highest.get(file) ?? -Infinity) &&
        !meant &&
        !sealedIn &&
        (!isOld(timing) || end === this.last?.old),
    );
  }

  /** The first of these that keeps the dates in order: the end asked for, that of a token, the same day some years on, the last step again. */
  private endFor(old: number, isChosen: boolean): number {
    const { last, request, inventory } = this;
    const inYears = isInYears(inventory) && request?.pointed?.end === undefined;
    const years = Math.min(this.mostYears, Math.max(1, Math.round((inventory.end - old) / YEAR)));
    const byLifetime = inYears ? yearsOn(old, years) : old + Math.ceil((inventory.end - old) / DAY) * DAY;
    const ofTokens = this.equals.flatMap((item) => this.renewedEnds.get(item) ?? []);
    const own = isChosen ? [request?.pointed?.end ?? ofTokens[0] ?? byLifetime] : [];
    if (!last) return own[0] ?? byLifetime;
    const step = last.end - last.old;
    const asLast = inYears ? [yearsOn(old, Math.max(1, Math.round(step / YEAR)))] : [];
    return [...own, ...asLast].find((end) => end > last.end) ?? old + Math.ceil(step / DAY) * DAY;
  }
}

/** A date moves by whole years, and so lands up to half a year before the end asked for. A second run must leave it. */
export function isMovedFarEnough({ end }: InventoryItem, inventory: Inventory): boolean {
  return isInYears(inventory) && inventory.end - end <= YEAR / 2 + DAY;
}

function isInYears({ term }: Inventory): boolean {
  return term.lifetimeMs % (365 * DAY) === 0;
}

function yearsOn(ms: number, years: number): number {
  const date = new Date(ms);
  return date.setUTCFullYear(date.getUTCFullYear() + years);
}

function isDate({ finding }: Occurrence): boolean {
  return isExpiring(finding.credential) && finding.credential.endDates !== undefined;
}

function isInt32({ file, finding: { credential } }: Occurrence): boolean {
  return (
    HAS_INT32.test(file.path) &&
    Number(credential.window?.end) < INT32_END &&
    BARE_SECONDS.test(credential.text)
  );
}

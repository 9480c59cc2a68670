import type { Origin } from '../../model/credential';
import { HEAD_LENGTH } from '../../model/detector';
import type { Scan } from '../../model/finding';
import { expandsDollars } from '../../text/language';
import { countWhile, shifted, type TextRange, type TextSource } from '../../text/range';
import { LARGE_PAGE, readsHead, scanPage, withCards, type PageScan } from './page';

const SMALL_PAGE = 32 * 1024;

export function smallestPage(origin: Origin): number {
  return expandsDollars(origin.language) ? LARGE_PAGE : SMALL_PAGE;
}

interface Page extends TextRange {
  /** Missing until the page is scanned, and again after an edit near it. */
  scan?: PageScan;
  /** How far edits have moved the page since its scan. */
  moved: number;
}

/** The findings of a changing text. Work is done a page at a time, and an edit voids only the pages near it. */
export class PagedScan {
  private pages: Page[];
  private readonly pageSize: number;

  constructor(
    private readonly source: TextSource,
    readonly origin: Origin,
    pageSize?: number,
    /** Has its say on each page, once. */
    private readonly finish = (scan: PageScan): PageScan => scan,
  ) {
    this.pageSize = pageSize ?? smallestPage(origin);
    this.pages = this.tile({ start: 0, end: source.length });
  }

  get length(): number {
    return this.pages.at(-1)?.end ?? 0;
  }

  /** `range` has been replaced by `length` characters. */
  edited(range: TextRange, length: number): void {
    const growth = length - (range.end - range.start);
    const before: Page[] = [];
    const after: Page[] = [];
    const oldLength = this.length;
    const voidsAll = range.start < HEAD_LENGTH && readsHead(this.origin);
    for (const page of this.pages) {
      const read = page.scan && shifted(page.scan.read, page.moved);
      if (voidsAll || (read && read.start <= range.end && read.end >= range.start)) page.scan = undefined;
      if (page.end < range.start) before.push(page);
      if (page.start > range.end) after.push({ ...shifted(page, growth), moved: page.moved + growth });
    }
    const gap = { start: before.at(-1)?.end ?? 0, end: after[0]?.start ?? oldLength + growth };
    this.pages = before.concat(this.tile(gap), after);
  }

  /** What touches `range`, keys and requests included. It scans the pages that this takes, and no others. */
  touching(range: TextRange): Scan {
    const last = countWhile(this.pages, ({ start }) => start <= range.end);
    // A finding from further back is known only once its page has had its turn.
    const pages = this.pages
      .slice(0, last)
      .filter(({ end, scan, moved }) => (scan ? scan.read.end + moved : end + SMALL_PAGE) >= range.start);
    const pick = <T extends TextRange>(itemsOf: (scan: PageScan) => T[]): T[] =>
      pages.flatMap((page) =>
        itemsOf(this.scanOf(page))
          .filter(({ start, end }) => start + page.moved <= range.end && end + page.moved >= range.start)
          .map((item) => shifted(item, page.moved)),
      );
    return { findings: pick(withCards), unread: pick((scan) => scan.unread) };
  }

  /**
   * Everything in order, a page at a time, so that the caller can pause in between. A page that no edit
   * has voided gives the same object as before, with offsets that are now `moved` further on.
   */
  *byPage(): Generator<{ scan: Scan; moved: number }> {
    for (const page of this.pages) yield { scan: this.scanOf(page), moved: page.moved };
  }

  private scanOf(page: Page): PageScan {
    if (!page.scan) {
      page.scan = this.finish(scanPage(this.source, page, this.origin));
      page.moved = 0;
    }
    return page.scan;
  }

  /** Equal pages, so that typing at the end of one never leaves a trail of tiny ones. */
  private tile({ start, end }: TextRange): Page[] {
    const count = Math.ceil((end - start) / this.pageSize);
    const edge = (index: number): number => start + Math.round(((end - start) * index) / count);
    return Array.from({ length: count }, (_, index) => ({
      start: edge(index),
      end: edge(index + 1),
      moved: 0,
    }));
  }
}

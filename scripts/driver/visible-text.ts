import type { Locator } from 'playwright-core';

export interface Line {
  text: string;
  /** The vertical middle, in page pixels. */
  y: number;
  /** The left and right of each UTF-16 unit of `text`. */
  cells: { left: number; right: number }[];
  /** What is drawn in the line without being part of the document: inlay hints. */
  injected: string;
  /** The first hint: how many units of `text` precede it, and its middle. */
  hint?: { column: number; x: number };
}

/** The lines that a Monaco editor has drawn, top to bottom. */
export function drawnLines(editor: Locator): Promise<Line[]> {
  // This runs in the page. It names no function, because tsx would add a helper that the page lacks.
  return editor.locator('.view-lines > .view-line').evaluateAll((elements) =>
    elements
      .map((element) => {
        const box = element.getBoundingClientRect();
        const line: Line = { text: '', y: box.top + box.height / 2, cells: [], injected: '' };
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        for (let node = walker.nextNode(); node; node = walker.nextNode()) {
          const text = (node.textContent ?? '').replaceAll('\u00a0', ' ');
          if (node.parentElement?.className.includes('dyn-rule-')) {
            const { x, width } = node.parentElement.getBoundingClientRect();
            if (text.trim()) line.hint ??= { column: line.text.length, x: x + width / 2 };
            line.injected += text;
            continue;
          }
          line.text += text;
          const range = document.createRange();
          for (let index = 0; index < text.length; index++) {
            range.setStart(node, index);
            range.setEnd(node, index + 1);
            const { left, right } = range.getBoundingClientRect();
            line.cells.push({ left, right });
          }
        }
        return line;
      })
      .sort((a, b) => a.y - b.y),
  );
}

export interface Place {
  y: number;
  left: number;
  right: number;
  /** A point on the second character: within the text, and in view however long the text is. */
  inside: number;
}

/** Where `text` is first drawn, within one line. */
export function placeOf(lines: Line[], text: string): Place | undefined {
  const line = lines.find((candidate) => candidate.text.includes(text));
  const cells = line?.cells.slice(line.text.indexOf(text)).slice(0, text.length) ?? [];
  const [first, second] = cells;
  const last = cells.at(-1);
  if (!line || !first || !last) return undefined;
  return { y: line.y, left: first.left, right: last.right, inside: (second ?? first).left + 2 };
}

/** The text under a box of the page, such as a squiggle's. */
export function textUnder(
  lines: Line[],
  box: { x: number; y: number; width: number; height: number },
): string {
  const line = lines.find(({ y }) => y > box.y && y < box.y + box.height);
  const isUnder = ({ left, right }: Line['cells'][number]): boolean =>
    (left + right) / 2 > box.x && (left + right) / 2 < box.x + box.width;
  return line?.cells.map((cell, index) => (isUnder(cell) ? line.text[index] : '')).join('') ?? '';
}

/** Whether any of these elements holds more text than it shows. */
export function isCutOff(elements: Locator): Promise<boolean> {
  return elements.evaluateAll((all) => all.some(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth));
}

/**
 * The text that lies wholly inside the element's box and that nothing covers, with each run of
 * whitespace as one space: what a person reads without scrolling.
 */
export function textInSight(element: Locator): Promise<string> {
  return element.evaluate((root) => {
    const box = root.getBoundingClientRect();
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    let seen = '';
    let lastMiddle = 0;
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const text = node.textContent ?? '';
      if (node.parentElement?.closest('td')?.lastChild === node) seen += ' ';
      for (let index = 0; index < text.length; index++) {
        range.setStart(node, index);
        range.setEnd(node, index + 1);
        const { left, right, top, bottom } = range.getBoundingClientRect();
        const isInside = top >= box.top && bottom <= box.bottom && left >= box.left && right <= box.right;
        const uppermost = document.elementFromPoint((left + right) / 2, bottom - 3);
        const isCovered = !uppermost?.contains(node) && !node.parentElement?.contains(uppermost);
        if (!isInside || isCovered) continue;
        // An address that wraps is still one word.
        if (index === 0 && top > lastMiddle) seen += ' ';
        lastMiddle = (top + bottom) / 2;
        seen += text.charAt(index);
      }
    }
    return seen.replace(/\s+/g, ' ').trim();
  });
}

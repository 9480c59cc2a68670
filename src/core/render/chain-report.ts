import { nameOf } from '../formats/certificates/chain-faults';
import type { ChainReport } from '../formats/certificates/verify-chain';
import { inert } from '../text/inert';
import { formatUtc } from '../time/format-instant';

/** The cause comes first. A terminal breaks long lines itself, so only a document needs `lineLength`. */
export function renderChainReport(report: ChainReport, lineLength?: number): string {
  const { faults, links, reachesRoot, notes, checked, notChecked } = report;
  const line = new RegExp(`(.{1,${lineLength ?? ''}})(?: |$)`, 'g');
  const wrapped = (text: string): string[] => inert(text).replace(line, '$1\n').trimEnd().split('\n');
  const width = Math.max(...links.map((link) => nameOf(link).length));
  const paragraphs = [
    ...(faults.length > 0
      ? faults.map(({ message }) => wrapped(message))
      : [[reachesRoot ? 'No fault found.' : 'No fault found, but the chain ends before a root.']]),
    links.map((link, index) => {
      const columns = [
        nameOf(link).padEnd(width),
        `ends ${formatUtc(link.certificate.notAfter)}`,
        link.where,
      ];
      return `${index === 0 ? 'Chain    ' : 'issued by'}  ${columns.filter(Boolean).join('  ')}`;
    }),
    notes.flatMap(wrapped),
    [`Checked: ${checked.join(', ')}.`, `Not checked: ${notChecked.join(', ')}.`].flatMap(wrapped),
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(inert).join('\n'))
    .join('\n\n')}\n`;
}

import { nameOf } from '../formats/certificates/chain-faults';
import type { ChainReport } from '../formats/certificates/verify-chain';
import { inert } from '../text/inert';
import { formatUtc } from '../time/format-instant';

/** The cause is the first line. */
export function renderChainReport({
  faults,
  links,
  reachesRoot,
  notes,
  checked,
  notChecked,
}: ChainReport): string {
  const width = Math.max(...links.map((link) => nameOf(link).length));
  const paragraphs = [
    ...(faults.length > 0
      ? faults.map(({ message }) => [message])
      : [[reachesRoot ? 'No fault found.' : 'No fault found, but the chain ends before a root.']]),
    links.map((link, index) => {
      const columns = [
        nameOf(link).padEnd(width),
        `ends ${formatUtc(link.certificate.notAfter)}`,
        link.where,
      ];
      return `${index === 0 ? 'Chain    ' : 'issued by'}  ${columns.filter(Boolean).join('  ')}`;
    }),
    notes,
    [`Checked: ${checked.join(', ')}.`, `Not checked: ${notChecked.join(', ')}.`],
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(inert).join('\n'))
    .join('\n\n')}\n`;
}

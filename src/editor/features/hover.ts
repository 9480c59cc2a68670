import * as vscode from 'vscode';
import { describe } from '../../core/api/engine';
import { remnantCard } from '../../core/api/hashes';
import { forOpenFile, type Action, type Card, type Finding } from '../../core/api/model';
import { renderMarkdown, renderSentence } from '../../core/api/render';
import { formatUtc } from '../../core/api/time';
import { remnantIn } from '../hashes/hash-again';
import { locationAt, locationOf, type FindingLocation } from '../targets/location';
import type { Services } from '../services';
import { rangeOf } from '../state/documents';
import { SOURCE } from '../state/problem-board';

const COMMANDS: Record<Action, string> = {
  verify: 'credlens.verify',
  decrypt: 'credlens.decrypt',
  edit: 'credlens.editToken',
  rehash: 'credlens.rehash',
  hashAgain: 'credlens.hashAgain',
  openDecoded: 'credlens.openDecoded',
  renew: 'credlens.renew',
  renewCertificate: 'credlens.renewCertificate',
  moveDate: 'credlens.moveDate',
  unlock: 'credlens.unlock',
};

/** One base64 value can hold a whole bundle of certificates. */
const MAX_CARDS = 4;

/** `onHover` hears what the mouse rests on. */
export function registerHover(services: Services, onHover: (findings: Finding[]) => void): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, position) {
      const { findings, unread } = await services.documents.touchingWhenRead(
        document,
        new vscode.Range(position, position),
      );
      onHover(findings);
      // A token in a cookie comes before the cookie.
      const shown = findings.toSorted((a, b) => a.end - a.start - (b.end - b.start)).slice(0, MAX_CARDS);
      const innermost = shown[0] ?? unread[0];
      if (!innermost) return remnantHover(document, position);

      const flagged = problemsAt(document, position);
      const parts = [
        ...asOfLine(shown, services),
        ...shown.map((finding) => cardOf(finding, findings, document, services, flagged)),
        ...(findings.length > MAX_CARDS
          ? [renderSentence(`${findings.length - MAX_CARDS} more here. Open Decoded shows them all.`)]
          : []),
        ...unread.slice(0, 1).map(({ reason }) => renderSentence(`CredLens did not decode this: ${reason}.`)),
      ];
      return new vscode.Hover(parts.map(trusted), rangeOf(document, innermost));
    },
  });
}

/** The card alone, for the mouse on its inlay hint. `among` is all that is found around it. */
export function tooltipOf(
  finding: Finding,
  among: Finding[],
  document: vscode.TextDocument,
  position: vscode.Position,
  services: Services,
): vscode.MarkdownString {
  const flagged = problemsAt(document, position);
  return trusted(
    [...asOfLine([finding], services), cardOf(finding, among, document, services, flagged)].join('\n\n'),
  );
}

function problemsAt(document: vscode.TextDocument, position: vscode.Position): unknown[] {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ source, range }) => source === SOURCE && range.contains(position))
    .map(({ code }) => code);
}

function asOfLine(findings: Finding[], { clock: { asOf } }: Services): string[] {
  const matters = asOf !== undefined && findings.some(({ credential }) => credential.window);
  return matters ? [renderSentence(`Viewed as of ${formatUtc(asOf)}`)] : [];
}

/** `flagged` are the codes of the problems that VS Code shows above the card. */
function cardOf(
  finding: Finding,
  among: Finding[],
  document: vscode.TextDocument,
  services: Services,
  flagged: unknown[],
): string {
  const settings = forOpenFile(services.configuration.settingsFor(document.uri));
  const card = describe(finding, { now: services.clock.now(), settings });
  return linked(card, locationOf(document, finding, among), flagged);
}

function remnantHover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
  const remnant = remnantIn(document, position);
  if (!remnant) return undefined;
  const markdown = linked(remnantCard(remnant), locationAt(document, remnant.start), []);
  return new vscode.Hover(trusted(markdown), rangeOf(document, remnant));
}

function linked(card: Card, location: FindingLocation, flagged: unknown[]): string {
  // Unescaped, a parenthesis or a quote would end the link.
  const query = encodeURIComponent(JSON.stringify([location])).replace(
    /[()']/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return renderMarkdown(card, (action) => `command:${COMMANDS[action]}?${query}`, flagged);
}

function trusted(markdown: string): vscode.MarkdownString {
  const text = new vscode.MarkdownString(markdown);
  text.supportHtml = true;
  text.isTrusted = { enabledCommands: Object.values(COMMANDS) };
  return text;
}

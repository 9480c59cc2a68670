import * as vscode from 'vscode';
import type { Action } from '../../core/model/card';
import { describe } from '../../core/engine/describe';
import { renderMarkdown, renderSentence } from '../../core/render/markdown';
import { formatUtc } from '../../core/time/format-instant';
import type { Finding } from '../../core/model/finding';
import { locationOf } from '../commands/target';
import type { Services } from '../services';
import { rangeOf } from '../state/documents';

const COMMANDS: Record<Action, string> = {
  verify: 'credlens.verify',
  rehash: 'credlens.rehash',
  openDecoded: 'credlens.openDecoded',
  renew: 'credlens.renew',
};

/** One base64 value can hold a whole bundle of certificates. */
const MAX_CARDS = 4;

/** `onHover` hears what the mouse rests on. */
export function registerHover(services: Services, onHover: (findings: Finding[]) => void): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    provideHover(document, position) {
      const { findings, unread } = services.documents.touching(
        document,
        new vscode.Range(position, position),
      );
      onHover(findings);
      // A token in a cookie comes before the cookie.
      const shown = findings.toSorted((a, b) => a.end - a.start - (b.end - b.start)).slice(0, MAX_CARDS);
      const innermost = shown[0] ?? unread[0];
      if (!innermost) return undefined;

      const { asOf } = services.clock;
      const parts = [
        ...(asOf !== undefined && shown.some(({ credential }) => credential.window)
          ? [renderSentence(`Viewed as of ${formatUtc(asOf)}`)]
          : []),
        ...shown.map((finding) => cardOf(finding, findings, document, services)),
        ...(findings.length > MAX_CARDS
          ? [renderSentence(`${findings.length - MAX_CARDS} more here. Open Decoded shows them all.`)]
          : []),
        ...unread.slice(0, 1).map(({ reason }) => renderSentence(`CredLens did not decode this: ${reason}.`)),
      ];
      return new vscode.Hover(parts.map(trusted), rangeOf(document, innermost));
    },
  });
}

function cardOf(
  finding: Finding,
  among: Finding[],
  document: vscode.TextDocument,
  services: Services,
): string {
  const view = { now: services.clock.now(), settings: services.configuration.settingsFor(document.uri) };
  // Unescaped, a parenthesis or a quote would end the link.
  const query = encodeURIComponent(JSON.stringify([locationOf(document, finding, among)])).replace(
    /[()']/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return renderMarkdown(describe(finding, view), (action) => `command:${COMMANDS[action]}?${query}`);
}

function trusted(markdown: string): vscode.MarkdownString {
  const text = new vscode.MarkdownString(markdown);
  text.supportHtml = true;
  text.isTrusted = { enabledCommands: Object.values(COMMANDS) };
  return text;
}

import * as vscode from 'vscode';
import { describe, findCredentials } from '../../core/api/engine';
import { countdown, type Finding } from '../../core/api/model';
import { renderDocument } from '../../core/api/render';
import { formatUtc } from '../../core/api/time';
import type { Services } from '../services';
import { wholeSecond } from '../state/clock';

/** A signed URL is left out: a click on it should still open the address. */
const TOKEN_KINDS = ['jwt', 'jwe', 'sd-jwt', 'paseto'];

interface CredentialLink extends vscode.TerminalLink {
  finding: Finding;
}

/** VS Code asks only about the line under the mouse, with its wrapped parts joined. */
export function registerTerminalLinks({ clock, configuration, decoded }: Services): vscode.Disposable {
  return vscode.window.registerTerminalLinkProvider({
    provideTerminalLinks({ line }): CredentialLink[] {
      const settings = configuration.settingsFor(undefined);
      return findCredentials(line, '').flatMap((finding) => {
        const { start, end, credential } = finding;
        if (!credential.window || !TOKEN_KINDS.includes(credential.kind.id)) return [];
        const tooltip = `${credential.kind.name} ${countdown(credential.window, clock.now(), settings)}. Open Decoded`;
        return [{ startIndex: start, length: end - start, tooltip, finding }];
      });
    },

    async handleTerminalLink({ finding }: CredentialLink): Promise<void> {
      const now = clock.now();
      const card = describe(finding, { now, settings: configuration.settingsFor(undefined) });
      const moment = formatUtc(clock.asOf ?? wholeSecond(now));
      await decoded.show(renderDocument([card], `Decoded from the terminal as of ${moment}.`));
    },
  });
}

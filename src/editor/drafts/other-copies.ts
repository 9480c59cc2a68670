import * as vscode from 'vscode';
import { findCredentials } from '../../core/api/engine';
import type { Credential } from '../../core/api/model';
import { byFile, copiesInFiles, Inventory, planReplacement, type RenewalPlan } from '../../core/api/renewal';
import { someOf } from '../../core/api/text';
import { obstacleTo } from '../renewal/renew';
import { applyPlan } from '../renewal/apply';
import { sourceOf, surveyWorkspace, type Source } from '../renewal/survey';
import type { Services } from '../services';
import { snapshotOf } from '../edits/edit';
import { inform, offer } from '../ui/notify';
import type { DraftKey } from './draft-key';
import type { ChosenKey } from './key-sources';
import type { TokenPlace } from './token-place';

/** The other places of a token that is being edited. They are found and written as a renewal does it. */
export class OtherCopies {
  /** What they may hold: the first token, or one that an earlier save put there. */
  private readonly former: Credential[];
  private latest: Credential | undefined;
  private latestKey: ChosenKey | undefined;
  private mayExist = true;

  constructor(
    private readonly services: Services,
    private readonly place: TokenPlace,
    private readonly key: DraftKey,
    first: Credential,
  ) {
    this.former = [first];
  }

  /** The workspace is read again at a later save only if it had copies. */
  async offerToReplace(token: string): Promise<void> {
    const successor = findCredentials(token, '')[0]?.credential;
    this.latest = successor;
    this.latestKey = this.key.held;
    if (!successor || !this.mayExist) return;
    try {
      const { plan } = await this.planned(successor);
      const paths = plan.renewals
        .flatMap(({ replaced, left }) => [...replaced, ...left])
        .map(({ path }) => path);
      this.mayExist = paths.length > 0 || this.former.some(({ text }) => text === token);
      if (paths.length === 0 || this.latest !== successor) return;
      const message = `The old token is also in ${someDistinct(paths)}.`;
      if (plan.rewrites.length === 0) inform(`${message} ${whatIsLeft(plan)}`);
      else offer(message, { [`Replace ${copiesInFiles(plan.renewals)}`]: () => this.replace() });
    } catch (error) {
      if (!(error instanceof vscode.CancellationError)) throw error;
      this.mayExist = false;
    }
  }

  /** The offer may have waited for long, so the files are read again. */
  private async replace(): Promise<void> {
    const [successor, signedWith] = [this.latest, this.latestKey];
    if (!successor) return;
    const { plan, sources, skipped } = await this.planned(successor);
    const files = plan.rewrites.flatMap(({ file }) => sources.get(file)?.uri ?? []);
    if (!(await this.key.maySignInto(files, signedWith))) return;
    const { step, unsaved } = await applyPlan(plan, sources, undefined);
    this.former.push(successor);
    const isAny = plan.renewals.some(({ replaced }) => replaced.length > 0);
    const left = whatIsLeft(plan);
    const sentences = [
      isAny ? `Replaced ${copiesInFiles(plan.renewals)}.` : 'No copy was replaced.',
      unsaved.length > 0 && `Not yet saved: ${someDistinct(unsaved)}.`,
      left,
      skipped.length > 0 && `Not searched for copies: ${someDistinct(skipped)}.`,
    ];
    const buttons: Record<string, () => Promise<void>> = isAny
      ? { Undo: () => step.undo() }
      : { OK: () => Promise.resolve() };
    offer(sentences.filter(Boolean).join(' '), buttons, left ? 'warning' : 'information');
  }

  private async planned(
    successor: Credential,
  ): Promise<Awaited<ReturnType<typeof surveyWorkspace>> & { plan: RenewalPlan }> {
    const { document } = this.place;
    const now = Date.now();
    const edited = document.isClosed ? undefined : sourceOf(snapshotOf(document));
    const survey = await surveyWorkspace(this.services, edited, now);
    const files = [...survey.sources.keys()];
    const inventory = new Inventory(files, { now, lifetimeMs: 0 });
    const olds = this.former.filter(({ text }) => text !== successor.text);
    const chosen = [...new Set(olds.flatMap((old) => inventory.itemOf(old) ?? []))];
    // A copy that is expired on purpose stays so under a token with the same end.
    for (const { credential, copies } of chosen) {
      if (credential.window?.end === successor.window?.end) for (const copy of copies) copy.meant = undefined;
    }
    const plan = await planReplacement(
      {
        inventory,
        chosen,
        obstacleTo: (file) => obstacleTo(survey.sources.get(file) as Source, undefined),
      },
      { text: successor.text, end: Number(successor.window?.end) },
    );
    return { ...survey, plan };
  }
}

function whatIsLeft({ renewals }: RenewalPlan): string {
  const files = byFile(renewals.flatMap(({ left }) => left));
  return files.length > 0
    ? `Left as it is: ${someDistinct(files.map(({ path, reason }) => `${path} (${reason})`))}.`
    : '';
}

function someDistinct(items: string[]): string {
  return someOf([...new Set(items)]);
}

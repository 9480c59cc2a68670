import * as vscode from 'vscode';
import { planHash, strengthOfRecipe, type CalibrationRequest } from '../../core/api/hashes';
import { DEFAULT_SCHEME, type HashParameters, type HashPolicy } from '../../core/api/model';
import type { Services } from '../services';
import { askChoice, type Choice } from '../ui/ask';
import { inform, offer, warn } from '../ui/notify';
import { oneInWorker } from '../jobs';
import { written, type SchemeChoice } from './scheme-choice';

const TITLE = 'Calibrate Cost';
const MIB = 1024 ** 2;

const SCHEMES: Choice<CalibrationRequest['scheme']>[] = [
  { label: 'bcrypt', value: 'bcrypt' },
  { label: 'Argon2id', value: 'argon2id' },
  { label: 'scrypt', value: 'phc-scrypt' },
  { label: 'PBKDF2', description: 'with SHA-256', value: 'phc-pbkdf2' },
];
const TIMES = [250, 50, 100, 500, 1000, 2000].map((value) => ({ label: `${value} ms`, value }));
const MEMORIES = [64, 16, 32, 128, 256, 512, 1024].map((mib) => ({ label: `${mib} MiB`, value: mib * MIB }));

export async function calibrate(services: Services): Promise<void> {
  const scheme = await askChoice(TITLE, 'Pick an algorithm', SCHEMES);
  const budgetMs = await askChoice(TITLE, 'Pick the most time for one hash', TIMES);
  const needsMemory = scheme === 'argon2id' || scheme === 'phc-scrypt';
  const memoryBytes = needsMemory ? await askChoice(TITLE, 'Pick the most memory for one hash', MEMORIES) : 0;
  const result = await oneInWorker(services, `Calibrating ${scheme}`, 'calibrate', {
    scheme,
    budgetMs,
    memoryBytes,
  });

  const choice = { scheme, parameters: result.parameters };
  const memory = needsMemory ? ` and ${Math.round(result.memoryBytes / MIB)} MiB` : '';
  // An untrusted workspace's own hash settings are not read.
  const hasWorkspace = vscode.workspace.workspaceFolders !== undefined && vscode.workspace.isTrusted;
  const strength = strengthOfRecipe(planHash(scheme, result.parameters).recipe);
  const isWeak = 'why' in strength;
  offer(
    `${scheme} with ${written(result.parameters)} takes ${Math.round(result.ms)} ms${memory}. ` +
      (isWeak ? `That is too weak: ${strength.why}. ` : '') +
      'It was measured on this machine, in JavaScript: your server is what counts.',
    {
      ...(hasWorkspace && {
        'Save for Workspace': () => save(services, choice, vscode.ConfigurationTarget.Workspace),
      }),
      'Save for User': () => save(services, choice, vscode.ConfigurationTarget.Global),
    },
    isWeak ? 'warning' : 'information',
  );
}

/** Only the cost: a saved scheme would make Rehash leave the format that an application reads. */
async function save(
  { configuration }: Services,
  choice: SchemeChoice,
  target: vscode.ConfigurationTarget,
): Promise<void> {
  const { scheme, parameters } = choice;
  const isForUser = target === vscode.ConfigurationTarget.Global;
  const section = vscode.workspace.getConfiguration('credlens.hash');
  const { globalValue, workspaceValue } = section.inspect<HashPolicy['parameters']>('parameters') ?? {};
  const saved = (isForUser ? globalValue : workspaceValue) ?? {};
  // `ln` is another spelling of `N`, and must not be left to contradict it.
  const { ln, ...kept } = saved[scheme] ?? {};
  await section.update('parameters', { ...saved, [scheme]: { ...kept, ...parameters } }, target);

  const overrides = overridesOf(choice, isForUser);
  const used =
    configuration.settingsFor(vscode.window.activeTextEditor?.document.uri).hash.scheme ?? DEFAULT_SCHEME;
  const sentences = [
    `Saved ${written(parameters)} for ${scheme} in the ${isForUser ? 'user' : 'workspace'} settings, under credlens.hash.parameters.`,
    ...overrides,
    ...(used === scheme ? [] : [`Hash Selection still uses ${used}: credlens.hash.scheme changes that.`]),
  ];
  (overrides.length > 0 ? warn : inform)(sentences.join(' '));
}

/** A sentence for each narrower setting that gives the scheme another cost. */
function overridesOf({ scheme, parameters }: SchemeChoice, isForUser: boolean): string[] {
  type Inspected = Partial<Record<'workspaceValue' | 'workspaceFolderValue', HashPolicy['parameters']>>;
  const inspected = (folder?: vscode.WorkspaceFolder): Inspected | undefined =>
    vscode.workspace
      .getConfiguration('credlens.hash', folder)
      .inspect<HashPolicy['parameters']>('parameters');
  // With a single folder, its settings are the workspace's.
  const folders = vscode.workspace.workspaceFile ? (vscode.workspace.workspaceFolders ?? []) : [];
  const narrower = [
    ...(isForUser ? [{ where: 'the workspace', value: inspected()?.workspaceValue }] : []),
    ...folders.map((folder) => ({
      where: `the folder ${folder.name}`,
      value: inspected(folder)?.workspaceFolderValue,
    })),
  ];
  const wanted: HashParameters = {
    ...parameters,
    ...('N' in parameters && { ln: Math.log2(Number(parameters.N)) }),
  };
  return (vscode.workspace.isTrusted ? narrower : []).flatMap(({ where, value }) => {
    const other = Object.entries(value?.[scheme] ?? {}).filter(
      ([name, set]) => name in wanted && String(set) !== String(wanted[name]),
    );
    return other.length > 0
      ? [`The settings of ${where} override it with ${written(Object.fromEntries(other))}.`]
      : [];
  });
}

import * as vscode from 'vscode';
import type { CalibrationRequest } from '../../core/formats/hashes/jobs/calibrate';
import type { HashPolicy } from '../../core/model/settings';
import type { Services } from '../services';
import { askChoice, type Choice } from '../ui/ask';
import { offer } from '../ui/notify';
import { oneInWorker } from './jobs';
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
  offer(
    `${scheme} with ${written(result.parameters)} takes ${Math.round(result.ms)} ms${memory}. ` +
      'This measured this machine, in JavaScript: your server is what counts.',
    {
      ...(hasWorkspace && { 'Save for Workspace': () => save(choice, vscode.ConfigurationTarget.Workspace) }),
      'Save for User': () => save(choice, vscode.ConfigurationTarget.Global),
    },
  );
}

async function save({ scheme, parameters }: SchemeChoice, target: vscode.ConfigurationTarget): Promise<void> {
  const section = vscode.workspace.getConfiguration('credlens.hash');
  const { globalValue, workspaceValue } = section.inspect<HashPolicy['parameters']>('parameters') ?? {};
  const saved = (target === vscode.ConfigurationTarget.Global ? globalValue : workspaceValue) ?? {};
  // `ln` is another spelling of `N`, and must not be left to contradict it.
  const { ln, ...kept } = saved[scheme] ?? {};
  await section.update('parameters', { ...saved, [scheme]: { ...kept, ...parameters } }, target);
  await section.update('scheme', scheme, target);
}

// Gets the hash_config that a Firebase record needs: from the project's files, or else from the user.
import type * as vscode from 'vscode';
import {
  hashConfigsIn,
  readHashConfig,
  WHERE_CONFIG_IS,
  withHashConfig,
  type HashConfig,
  type StoredHash,
} from '../../core/api/hashes';
import { decodeFile, positionFinder } from '../../core/api/text';
import { keyFileTexts, withSearchTime } from '../keys/find-key';
import { askChoice, PICK_BELOW, untilAccepted, type Choice } from '../ui/ask';
import { keyInFile, keyOnClipboard } from '../keys/ask-key';

interface PlacedConfig {
  config: HashConfig;
  /** `.env:2`: all that may be said of it. */
  place?: string;
}

export async function withConfigFound(hash: StoredHash, beside: vscode.Uri | undefined): Promise<StoredHash> {
  const found = await configsInWorkspace(beside);
  const { config, place } = (found.length === 1 ? found[0] : undefined) ?? (await askConfig(found, beside));
  return withHashConfig(hash, config, place);
}

/** One of each, since a project may have those of several stages. */
function configsInWorkspace(beside: vscode.Uri | undefined): Promise<PlacedConfig[]> {
  return withSearchTime('Looking for the hash_config in your files', false, async (keepGoing) => {
    const found = new Map<string, PlacedConfig>();
    for await (const { path, text } of keyFileTexts(beside ? [beside] : [], keepGoing)) {
      for (const { config, offset } of hashConfigsIn(text)) {
        const identity = JSON.stringify(config);
        if (!found.has(identity))
          found.set(identity, { config, place: `${path}:${positionFinder(text)(offset).line}` });
      }
    }
    return [...found.values()];
  });
}

function askConfig(found: PlacedConfig[], beside: vscode.Uri | undefined): Promise<PlacedConfig> {
  const given = ({ bytes }: { bytes: Uint8Array }): PlacedConfig => ({
    config: readHashConfig(decodeFile(bytes) ?? ''),
  });
  const choices: Choice<() => PlacedConfig | Promise<PlacedConfig>>[] = [
    ...found.map((each) => ({ label: `The one in ${each.place}`, value: () => each })),
    {
      label: 'Use the one on the clipboard',
      detail: WHERE_CONFIG_IS,
      value: () => keyOnClipboard().then(given),
    },
    { label: 'Choose a file…', value: () => keyInFile('The hash_config', beside).then(given) },
  ];
  return untilAccepted(async (refusal) =>
    (await askChoice(refusal ?? "Where is the Firebase project's hash_config?", PICK_BELOW, choices))(),
  );
}

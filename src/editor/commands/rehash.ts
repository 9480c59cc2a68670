import { creatableSchemes } from '../../core/formats/hashes/catalogue';
import { checkHardLimits } from '../../core/formats/hashes/cost';
import { readVerifiable } from '../../core/formats/hashes/parse';
import type { HashPolicy } from '../../core/model/settings';
import { InputError } from '../../core/input-error';
import { wrapped } from '../../core/text/wrapping';
import type { Services } from '../services';
import { askSecret } from '../ui/ask';
import { replaceOrOffer } from '../ui/edit';
import { inform } from '../ui/notify';
import { checkPassword } from './check-password';
import { createHashes } from './create-hashes';
import { configuredChoice, type SchemeChoice } from './scheme-choice';
import { isHash, targetsOf } from './target';

export async function rehash(services: Services, argument: unknown): Promise<void> {
  const [target] = targetsOf(services, argument, isHash);
  if (!target) throw new InputError('Put the cursor on a password hash to rehash it.');
  const { start, end, credential, wrappings, site } = target.finding;
  const { scheme, recipe } = readVerifiable(credential.text);
  checkHardLimits(recipe, 0);
  const choice = successorOf(scheme, services.configuration.settingsFor(target.document.uri).hash);

  const { password, notes } = await askRightPassword(services, `Rehash as ${choice.scheme}`, credential.text);
  const [bare = ''] = await createHashes(services, choice, [password]);
  const text = wrapped(bare, wrappings, site.dollarEscape);
  if (await replaceOrOffer(target, 'new hash', [{ start, end, text, bare }])) {
    inform(
      [`Match. The hash was replaced by a new ${readVerifiable(bare).scheme} hash.`, ...notes].join(' '),
    );
  }
}

async function askRightPassword(
  services: Services,
  title: string,
  hash: string,
): Promise<{ password: string; notes: string[] }> {
  for (let refusal: string | undefined; ; refusal = 'No match.') {
    const password = await askSecret(title, 'Its password, which is verified first.', { refusal });
    const { match, notes } = await checkPassword(services, hash, password);
    if (match) return { password, notes };
  }
}

/** Unless the settings ask for another, a sound scheme stays: it is the one that the application reads. */
function successorOf(scheme: string, policy: HashPolicy): SchemeChoice {
  const isSound = creatableSchemes().some(({ id, standing }) => id === scheme && standing !== 'broken');
  return configuredChoice(policy, policy.scheme === undefined && isSound ? scheme : policy.scheme);
}

import { DURATION_HELP, parseDuration } from '../../core/time/duration';
import { formatUtc, isOnCalendar } from '../../core/time/format-instant';
import { renewToken } from '../../core/formats/tokens/renew';
import { signedTokenOf } from '../../core/formats/tokens/signed-token';
import type { KeyInput } from '../../core/keys/key-input';
import { InputError } from '../../core/input-error';
import { wrapped } from '../../core/text/wrapping';
import type { Services } from '../services';
import { wholeSecond } from '../state/clock';
import { askText, untilAccepted } from '../ui/ask';
import { replaceOrOffer } from '../ui/edit';
import { inform, warn } from '../ui/notify';
import { askKey } from './ask-key';
import { isRenewableToken, targetsOf } from './target';

const TITLE = 'Renew Test Token';
const KEEP = {
  label: 'Keep the old signature',
  description: 'For tests that check no signature: the token will not verify',
  icon: 'debug-step-over',
  value: undefined,
};

export async function renew(services: Services, argument: unknown): Promise<void> {
  const [target] = targetsOf(services, argument, isRenewableToken);
  const signed = target && signedTokenOf(target.finding.credential);
  if (!target || !signed) throw new InputError('Put the cursor on a JWT that has an exp claim to renew it.');

  const lifetimeMs = await askLifetime();
  const isSigned = signed.algorithm.toLowerCase() !== 'none';
  const question = {
    title: TITLE,
    algorithm: signed.algorithm,
    beside: target.document.uri,
    otherwise: KEEP,
  };
  const renewWith = async (key?: KeyInput): Promise<{ bare: string; now: number; key?: KeyInput }> => {
    // The real time, whatever View As Of shows: a token issued in the future would be refused today.
    const now = wholeSecond(Date.now());
    return { bare: await renewToken(signed.token, { now, lifetimeMs, key }), now, key };
  };
  const { bare, now, key } = isSigned
    ? await untilAccepted(async (refusal) => renewWith(await askKey({ ...question, refusal })))
    : await renewWith();

  const { start, end, wrappings } = target.finding;
  if (
    !(await replaceOrOffer(target, 'renewed token', [{ start, end, text: wrapped(bare, wrappings), bare }]))
  )
    return;
  const renewed = `Renewed until ${formatUtc(now + lifetimeMs)}.`;
  if (isSigned && !key) warn(`${renewed} It keeps the old signature, so it will not verify.`);
  else inform(renewed);
}

async function askLifetime(): Promise<number> {
  const lifetimeOf = (text: string): number => parseDuration(text) ?? 0;
  const answer = await askText({
    title: TITLE,
    prompt: 'The new lifetime, from now.',
    value: '10y',
    placeHolder: '1h, 90d or 10y',
    validateInput: (text) =>
      lifetimeOf(text) > 0 && isOnCalendar(Date.now() + lifetimeOf(text))
        ? undefined
        : `Give ${DURATION_HELP}.`,
  });
  return lifetimeOf(answer);
}

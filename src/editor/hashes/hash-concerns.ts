import { findCredentials } from '../../core/api/engine';
import { checkHardLimits, passwordConcern, planHash, PREHASHED_SCHEME } from '../../core/api/hashes';
import { utf8Bytes, type Bytes } from '../../core/api/text';
import { askOrCancel, type Choice } from '../ui/ask';
import { warn } from '../ui/notify';
import type { SchemeChoice } from './scheme-choice';
import { trimmed, type Plaintext, type Spellings } from '../targets/selected-text';
import { isHash } from '../targets/target';

/** Asks which is the password, where escapes make two possible. */
export async function settleSpelling(selected: Spellings[]): Promise<string[]> {
  const unclear = selected.find(({ read, written }) => read !== written);
  if (!unclear) return selected.map(({ written }) => written);
  const meant = await askOrCancel<keyof Spellings>('The text is escaped or encoded. Which is the password?', [
    { label: 'As the program reads it', description: unclear.read, value: 'read' },
    { label: 'As it is written', description: unclear.written, value: 'written' },
  ]);
  return selected.map((each) => each[meant]);
}

/** Asks about text that was probably not meant to be hashed as it is. */
export async function settleText(selected: Plaintext[], choice: SchemeChoice): Promise<Plaintext[]> {
  const { recipe } = planHash(choice.scheme, choice.parameters);
  for (const { text } of selected) checkHardLimits(recipe, utf8Bytes(text).length);

  let passwords = selected;
  const anyway = (description: string): Choice<boolean> => ({
    label: 'Hash it as it is',
    description,
    value: false,
  });
  if (passwords.some(({ text }) => text !== text.trim())) {
    const edge = passwords.some(({ text }) => /^[\r\n]|[\r\n]$/.test(text)) ? 'a line break' : 'whitespace';
    const trim = await askOrCancel(`The text starts or ends with ${edge}`, [
      { label: 'Leave the whitespace out', description: 'Hash the text inside it', value: true },
      anyway('The whitespace is part of the password'),
    ]);
    if (trim) passwords = passwords.map(trimmed);
  }
  if (passwords.some(({ text }) => /[\r\n]/.test(text.trim()))) {
    await askOrCancel('The text has a line break', [anyway('All its lines are one password')]);
  }
  if (passwords.some(({ text }) => text === '')) {
    await askOrCancel('The password is empty', [anyway('An empty password will match')]);
  }
  if (passwords.some(({ text }) => findCredentials(text, '').some(isHash))) {
    await askOrCancel('The text is already a password hash', [
      anyway('The hash itself becomes the password'),
    ]);
  }
  return passwords;
}

/** Asks about passwords that plain bcrypt would not read whole. The answer may be another scheme. */
export async function settleScheme(choice: SchemeChoice, passwords: Bytes[]): Promise<SchemeChoice> {
  const plan = planHash(choice.scheme, choice.parameters);
  const concern = passwords.map((password) => passwordConcern(plan, password)).find(Boolean);
  if (concern && plan.lengthCheck === 'warn') warn(concern);
  if (!concern || plan.lengthCheck !== 'refuse' || plan.recipe.algorithm !== 'bcrypt') return choice;
  return askOrCancel<SchemeChoice>(concern, [
    {
      label: 'Use prehashed bcrypt',
      description: `${PREHASHED_SCHEME} reads every byte, but your server must support it`,
      value: { scheme: PREHASHED_SCHEME, parameters: { cost: plan.recipe.cost } },
    },
    {
      label: 'Go on with plain bcrypt',
      value: { ...choice, parameters: { ...choice.parameters, lengthCheck: 'ignore' } },
    },
  ]);
}

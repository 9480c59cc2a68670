import { decodeText } from '../../core/text/decode';
import { InputError } from '../../core/input-error';
import { MAX_FILE_BYTES } from '../../core/limits';
import type { Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { readStdin } from '../io/stdin';
import { checkPassword } from '../verify/password';

export async function run(args: Arguments): Promise<ExitCode> {
  const asJson = args.choice('format', ['text', 'json']) === 'json';
  const keyPath = args.all('key').at(-1);
  const [subject, ...extra] = args.positionals;
  if (subject === undefined) throw new InputError('verify needs a hash, or a token and --key FILE.');
  if (extra.length > 0) {
    throw new InputError(
      'verify takes one hash or token: the password comes from a prompt or standard input.',
    );
  }
  if (subject === '-' && (keyPath === undefined || keyPath === '-')) {
    const [other, given] = keyPath ? ['key', 'token'] : ['password', 'hash'];
    throw new InputError(`Standard input carries the ${other}, so give the ${given} as an argument.`);
  }
  if (keyPath === undefined)
    return (await checkPassword(subject.trim(), args, asJson)) ? EXIT.ok : EXIT.failed;

  const token = subject === '-' ? decodeText(await readStdin('the token', MAX_FILE_BYTES)) : subject;
  const { checkSignature } = await import('../verify/signature');
  return (await checkSignature(token.trim(), keyPath, asJson)) ? EXIT.ok : EXIT.failed;
}

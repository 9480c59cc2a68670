import { InputError, MAX_FILE_BYTES } from '../../core/api/limits';
import { decodeText, utf8Bytes } from '../../core/api/text';
import type { Arguments } from '../arguments';
import { EXIT, type ExitCode } from '../exit-code';
import { readStdin } from '../io/stdin';
import { CERTIFICATE_FLAGS, holdsCertificate, isCertificateFile } from '../verify/subject';
import { checkPassword, isFirebaseRecord } from '../verify/password';

export async function run(args: Arguments): Promise<ExitCode> {
  return (await isVerified(args)) ? EXIT.ok : EXIT.failed;
}

async function isVerified(args: Arguments): Promise<boolean> {
  const asJson = args.choice('format', ['text', 'json']) === 'json';
  const keyPath = args.all('key').at(-1);
  const expected = { iss: args.all('iss'), aud: args.all('aud') };
  const [subject, ...extra] = args.positionals;
  if (subject === undefined)
    throw new InputError('verify needs a hash, a certificate file, or a token and --key FILE.');
  if (extra.length > 0) {
    throw new InputError(
      'verify takes one hash or token: the password comes from a prompt or standard input.',
    );
  }
  const isPiped = subject === '-' && keyPath !== '-' && (keyPath !== undefined || !process.stdin.isTTY);
  const given = isPiped ? new Uint8Array(await readStdin('the token', MAX_FILE_BYTES)) : utf8Bytes(subject);
  const isContent = holdsCertificate(given);
  const isCertificate = isContent || isCertificateFile(subject);
  if ((args.has('iss') || args.has('aud')) && (isCertificate || keyPath === undefined))
    throw new InputError('--iss and --aud are for a token, with --key FILE.');
  if (isCertificate) {
    const { checkCertificate } = await import('../verify/certificate');
    return checkCertificate(subject, isContent ? given : undefined, args, asJson);
  }
  const misplaced = CERTIFICATE_FLAGS.find((flag) => args.has(flag));
  if (misplaced)
    throw new InputError(`--${misplaced} is for a certificate, and this is neither one nor a file.`);
  if (subject === '-' && (keyPath === undefined || keyPath === '-')) {
    const [other, what] = keyPath ? ['key', 'token'] : ['password', 'hash'];
    throw new InputError(`Standard input carries the ${other}, so give the ${what} as an argument.`);
  }
  if (keyPath === undefined || isFirebaseRecord(subject)) return checkPassword(subject.trim(), args, asJson);

  const token = subject === '-' ? decodeText(given) : subject;
  if (isFirebaseRecord(token))
    throw new InputError('Standard input carries the password, so give the record as an argument.');
  const { checkSignature } = await import('../verify/signature');
  return checkSignature(token.trim(), keyPath, asJson, expected);
}

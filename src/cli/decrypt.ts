import type { KeyInput } from '../core/api/keys';
import { InputError, refusalOf } from '../core/api/limits';
import type { Finding } from '../core/api/model';
import type { FileScan } from '../core/api/project';
import {
  cookieNameBefore,
  decryptedCredential,
  decryptToken,
  JWE,
  readEncryptedToken,
} from '../core/api/tokens';

/** The scan with each JWE opened that one of the keys fits, and why the others stay closed. */
export async function decryptAll(
  scan: FileScan,
  keys: KeyInput[],
): Promise<{ scan: FileScan; reasons: string[] }> {
  const count = scan.findings.filter(({ credential }) => credential.kind === JWE).length;
  if (count === 0) {
    throw new InputError(
      '--key decrypts a JWE, and there is none here. To check a signature, use credlens verify.',
    );
  }
  const findings: Finding[] = [];
  const reasons = new Set<string>();
  for (const finding of scan.findings) {
    const opening = finding.credential.kind === JWE ? decrypted(finding, scan.text ?? '', keys) : undefined;
    // One token that cannot be read must not hide the others.
    const outcome = await (count > 1 ? opening?.catch(refusalOf) : opening);
    if (typeof outcome === 'string') reasons.add(outcome);
    findings.push(typeof outcome === 'object' ? outcome : finding);
  }
  return { scan: { ...scan, findings }, reasons: [...reasons] };
}

async function decrypted(finding: Finding, text: string, keys: KeyInput[]): Promise<Finding | string> {
  const encrypted = readEncryptedToken(finding.credential.text, cookieNameBefore(text, finding.start));
  const reasons = new Set<string>();
  for (const key of keys) {
    const outcome = await decryptToken(encrypted, key);
    if ('plaintext' in outcome)
      return { ...finding, credential: decryptedCredential(encrypted.token, outcome) };
    reasons.add(outcome.reason);
  }
  return [...reasons].join(' ');
}

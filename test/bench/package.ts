import { statSync } from 'node:fs';
import { ROOT, VSIX } from '../../scripts/support/paths';
import { npm } from '../../scripts/support/processes';
import { digits, type Row } from './row';

const MAX_KB = 600;

export async function measurePackage(): Promise<Row[]> {
  await npm(['run', 'package'], ROOT);
  const size = statSync(VSIX).size / 1000;
  return [
    { work: '`credlens.vsix`', figure: `${digits(size)} KB`, target: `${MAX_KB} KB`, met: size <= MAX_KB },
  ];
}

import { getSystemErrorMap } from 'node:util';
import { InputError } from '../core/api/limits';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a file could not be used, such as "permission denied". Node's own message would quote the path. */
export function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (errorCode(error) === 'EISDIR') return 'a folder, not a file';
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno ?? 0;
  return getSystemErrorMap().get(errno)?.[1] ?? errorCode(error) ?? 'an unexpected error';
}

/** Argon2 needs its own and two of BLAKE2b. */
const MODULES_AT_ONCE = 3;

/**
 * False where the engine has no WebAssembly, or cannot reserve the gigabytes of address space that it
 * wants for any module, as under `ulimit -v`. noble then does the work, more slowly.
 */
export function canRunWebAssembly(): boolean {
  try {
    return Array.from({ length: MODULES_AT_ONCE }, () => new WebAssembly.Memory({ initial: 1 })).length > 0;
  } catch {
    return false;
  }
}

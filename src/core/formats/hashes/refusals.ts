// Which popular libraries refuse a well-formed hash, even with the right password.
import type { Note } from '../../model/card';
import type { ParsedHash } from './layout/read';
import type { BcryptVariant } from './recipe';

/** About the bare string. A framework's wrapper is read by that framework alone. */
const OF_BCRYPT: Partial<Record<BcryptVariant, string>> = {
  '2': 'Most libraries refuse $2$. Spring, Python passlib and npm bcrypt verify it.',
  '2x': 'Only libxcrypt, PHP, Ruby and Perl compute $2x$ with its bug.',
  '2y': 'npm bcrypt refuses $2y$. The same string with $2b$ verifies there.',
};

/** For the card, and for a match. */
export function refusalsOf(hash: ParsedHash): Note[] {
  const text = ofAlgorithm(hash);
  return [...(hash.refusals ?? []), ...(text ? [{ text }] : [])];
}

function ofAlgorithm({ recipe, text }: ParsedHash): string | undefined {
  if (recipe?.algorithm === 'bcrypt') return text.startsWith('$2') ? OF_BCRYPT[recipe.variant] : undefined;
  const isTooNarrow = recipe?.algorithm === 'scrypt' && recipe.r === 1 && recipe.N >= 2 ** 16;
  return isTooNarrow ? "Node's crypto.scrypt refuses this N when r is 1." : undefined;
}

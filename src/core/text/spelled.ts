import { entityNameOf } from './lexer/readers';

/** A pattern for a keyword however its punctuation is wrapped: `$` also as `\$`, `$$`, `%24`, `&#36;`, `${'$'}`. */
export function spelled(keyword: string): string {
  return keyword.replace(/[^\w-]/g, (character, index: number) => {
    const code = character.charCodeAt(0);
    const hex = code.toString(16).padStart(2, '0');
    const literal = `\\x${hex}`;
    if (character === '.') return literal;
    const name = entityNameOf(character);
    // What precedes the first character need not be matched.
    const escaped = index === 0 ? literal : `[\\\\\\x60]{0,8}${literal}${character === '$' ? '{1,2}' : ''}`;
    const template = character === '$' ? String.raw`\$\{'\$'\}|` : '';
    const entity = `&(?:#0?${code}|#x${hex}${name ? `|${name}` : ''});`;
    return `(?:${template}${escaped}|%(?:25){0,3}${hex}|\\\\{1,8}(?:u00|x)${hex}|${entity})`;
  });
}

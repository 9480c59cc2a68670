export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** `a, b, c and 2 more`. */
export function someOf(items: readonly (string | number)[], separator = ', ', most = 3): string {
  const unnamed = items.length - most;
  return items.slice(0, most).join(separator) + (unnamed > 0 ? ` and ${unnamed} more` : '');
}

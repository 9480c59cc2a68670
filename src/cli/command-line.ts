/** A command to paste into a shell. A file's name is untrusted, so each word is quoted where it has to be. */
export function commandLine(command: string, paths: readonly string[], flags: readonly string[]): string {
  const words = [...paths.map((path) => (path.startsWith('-') ? `./${path}` : path)), ...flags];
  return ['credlens', command, ...words.map(quoted)].join(' ');
}

function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:+-]+$/u.test(word)) return word;
  if (process.platform !== 'win32') return `'${word.replaceAll("'", "'\\''")}'`;
  // Double quotes suit both of Windows' shells, unless PowerShell would expand something in them.
  return /[$`“”„]/.test(word) ? `'${word.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${word}"`;
}

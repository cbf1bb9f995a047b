const PLAIN = { posix: /^[\w@%+=:,./-]+$/, windows: /^[\w+=:./\\-]+$/ };

/** cmd.exe knows only double quotes. PowerShell expands $ and ` in those, so such a word is quoted for PowerShell alone. */
function forWindows(word: string): string {
  if (/[$`]/.test(word)) return `'${word.replaceAll("'", "''")}'`;
  return `"${word.replace(/(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + quote + quote)}"`;
}

/** `words` as a line that can be pasted in this machine's shell. */
export function shellLine(words: string[], platform = process.platform): string {
  const quoted = (word: string) => {
    if (platform === 'win32') return PLAIN.windows.test(word) ? word : forWindows(word);
    return PLAIN.posix.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  };
  return words.map(quoted).join(' ');
}

/** The body of a method, read from the file that it was compiled from: the code shown is the code run. */
export function bodyOf(method: string, source: string): string {
  const lines = source.split(/\r?\n/);
  const head = lines.findIndex((line) => line.startsWith(`  ${method}(`));
  const opening = lines.findIndex((line, index) => index >= head && line.endsWith(') {'));
  return lines
    .slice(opening + 1, lines.indexOf('  },', opening))
    .map((line) => line.slice(4))
    .join('\n');
}

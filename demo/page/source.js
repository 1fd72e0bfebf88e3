/** The body of a function, read from the function itself: the code shown cannot differ from the code run. */
export function bodyOf(code) {
  const lines = String(code).split(/\r?\n/).slice(1, -1);
  const indent = lines[0].search(/\S/);
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** A name as a selector writes it. `CSS.escape` does the same, but the app may have a `CSS` of its own. */
export function escapeName(name: string): string {
  return name.replace(/^-?\d|^-$|[^\w\u0080-\uffff-]/g, (found) =>
    /[\d\s]/.test(found)
      ? `${found.slice(0, -1)}\\${found.at(-1)!.charCodeAt(0).toString(16)} `
      : `\\${found}`,
  );
}

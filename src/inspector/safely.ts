/** A fault of the inspector's own is printed, and reaches neither the app nor its `window.onerror`. */
export function safely<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    console.error(thrown);
  }
}

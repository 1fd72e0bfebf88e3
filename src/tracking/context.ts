/** Says why a piece of work was started. It follows the work through `$q` callbacks and `$timeout`. */
export interface Label {
  /** What becomes of the label when the work goes on after a wait. */
  resume(): Label;
}

/** The labels on a piece of work. Most work has none. */
export type Context = readonly Label[] | undefined;

export function resumed(earlier: Context): Context {
  return earlier?.map((label) => label.resume());
}

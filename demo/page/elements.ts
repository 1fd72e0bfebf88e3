/** An element that the page is known to have. */
export function find<Found extends Element = HTMLElement>(
  selector: string,
  root: ParentNode = document,
): Found {
  const found = root.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}

export function copyOfTemplate(selector: string): HTMLElement {
  return document.importNode(find('*', find<HTMLTemplateElement>(selector).content), true);
}

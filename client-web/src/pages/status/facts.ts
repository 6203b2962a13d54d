import { html } from '../../dom';

/** The children of a `dl`. */
export function facts(entries: Record<string, string>): HTMLElement[] {
  return Object.entries(entries).map(([term, value]) =>
    html('div', {}, html('dt', {}, term), html('dd', {}, value)),
  );
}

/** Leaves an element alone when nothing has changed, which keeps a selection and spares a screen reader. */
export function fill(parent: Element, children: readonly Element[]): void {
  if (children.map(({ outerHTML }) => outerHTML).join('') !== parent.innerHTML)
    parent.replaceChildren(...children);
}

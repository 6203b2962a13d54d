const COLOURS = ['#4be38a', '#5cc8ff', '#ff8ad8', '#ffe15c', '#b79bff', '#6ff0e0', '#ffa05c'];

export const BACKGROUND_COLOUR = '#ff4d5e';

export function colourOf(objectId: number): string {
  return COLOURS[(objectId - 1) % COLOURS.length];
}

/** An element that the page's HTML holds. */
export function part<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no ${kind.name} #${id}.`);
  return element;
}

export const area = (id: string) => part(id, HTMLElement);
export const button = (id: string) => part(id, HTMLButtonElement);
export const input = (id: string) => part(id, HTMLInputElement);

export function pen(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}

/** Leaves equal text alone, so that a screen reader does not say it again. */
export function say(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

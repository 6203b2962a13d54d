import { html } from '../../dom';
import type { Span } from './report';

const STAGES = ['depth', 'rectify', 'encode'];

/** Each stage's mean time for an instant, against the time between two instants. */
export function stageBars({ before, now }: Span, fps: number): HTMLElement[] {
  const budgetMs = 1000 / fps;
  return STAGES.flatMap((stage) => {
    const [earlier, latest] = [before.stages[stage], now.stages[stage]];
    if (!latest) return [];
    const since = earlier && earlier.count < latest.count ? earlier : { seconds: 0, count: 0 };
    const ms = (1000 * (latest.seconds - since.seconds)) / (latest.count - since.count) || 0;
    const limits = {
      max: budgetMs,
      low: 0.75 * budgetMs,
      high: 0.95 * budgetMs,
      optimum: 0,
      value: ms,
    };
    const meter = html('meter', { 'aria-label': stage });
    for (const [name, value] of Object.entries(limits)) meter.setAttribute(name, value.toFixed(1));
    const words = `${ms.toFixed(1)} of ${budgetMs.toFixed(1)}\u00a0ms`;
    return [html('li', {}, html('span', {}, stage), meter, html('span', {}, words))];
  });
}

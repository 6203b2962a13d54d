import { isDown } from '../controls/all-cameras';
import { html } from '../dom';
import type { PlayerStats, RingsidePlayer, ViewTraffic } from '../model/api';
import type { Catalog } from '../model/catalog';
import { iconButton } from './icons';

const REFRESH_MS = 500;
/** Rates are taken over this many refreshes. */
const WINDOW = 4;

/** What is playing, and which views and references are arriving for it. */
export class StatsPanel {
  readonly element: HTMLElement;
  catalog?: Catalog;
  private readonly figures = html('dl');
  private readonly views = html('tbody');
  private history: { atMs: number; stats: PlayerStats }[] = [];
  private timer?: ReturnType<typeof setInterval>;

  constructor(
    private readonly player: RingsidePlayer,
    close: () => void,
  ) {
    const headings = ['View', 'Arriving', 'Rate'].map((text) => html('th', { scope: 'col' }, text));
    this.element = html(
      'section',
      { class: 'stats', 'aria-label': 'Statistics', tabindex: '0', hidden: '' },
      iconButton('Close statistics', 'close', close),
      this.figures,
      html('table', {}, html('thead', {}, html('tr', {}, ...headings)), this.views),
    );
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  show(isOpen: boolean): void {
    this.element.hidden = !isOpen;
    this.history = [];
    clearInterval(this.timer);
    if (!isOpen) return;
    this.timer = setInterval(() => this.refresh(), REFRESH_MS);
    this.refresh();
  }

  private refresh(): void {
    const { stats, limitation, quality } = this.player;
    const nowMs = performance.now();
    this.history = [...this.history.slice(-WINDOW), { atMs: nowMs, stats }];
    const [{ atMs, stats: earlier }] = this.history;
    const perSecond = (count: 'framesShown' | 'bytesReceived') =>
      Math.max(0, (1000 * (stats[count] - earlier[count])) / (nowMs - atMs) || 0);
    const size = this.catalog?.renditions.find(({ name }) => name === stats.rendition)?.size;
    const how = limitation ? 'as video' : quality === 'auto' ? 'auto' : 'fixed';
    const figures = {
      Rendition: `${stats.rendition} ${size?.join('×') ?? ''} (${how})`,
      ...(!limitation && {
        Drawn: `${perSecond('framesShown').toFixed(0)} frames/s`,
        Received: rate(8 * perSecond('bytesReceived')),
        Delay: stats.latencyMs ? `${stats.latencyMs.toFixed(0)} ms` : 'unknown',
        'Lead-ins': `${stats.leadInsChecked} built, ${stats.leadInMismatches} wrong`,
      }),
      ...(stats.soundOffsetMs !== null && {
        Sound: `${Math.round(stats.soundOffsetMs)} ms behind`,
      }),
      ...(stats.decodeErrors > 0 && { Errors: `${stats.decodeErrors}` }),
    };
    const entries = Object.entries(figures);
    this.figures.replaceChildren(
      ...entries.flatMap(([name, value]) => [html('dt', {}, name), html('dd', {}, value)]),
    );
    this.views.replaceChildren(...this.rows(stats));
  }

  private rows({ traffic, views }: PlayerStats): HTMLElement[] {
    const { catalog } = this;
    return (catalog?.views ?? []).flatMap((view) => {
      const arriving = traffic.find((entry) => entry.view === view.name);
      if (catalog && isDown(catalog, view)) return [row(view.name, 'down', 'camera down')];
      if (views.includes(view.name)) return [row(view.name, 'whole', 'every picture', arriving)];
      return arriving?.isReference ? [row(view.name, 'anchors', 'as a reference', arriving)] : [];
    });
  }
}

function row(view: string, kind: string, words: string, arriving?: ViewTraffic): HTMLElement {
  const cells = [words, arriving ? rate(arriving.bitsPerSecond) : ''];
  const heading = html('th', { scope: 'row' }, view);
  return html('tr', { class: kind }, heading, ...cells.map((text) => html('td', {}, text)));
}

function rate(bitsPerSecond: number): string {
  return bitsPerSecond < 1e6
    ? `${(bitsPerSecond / 1e3).toFixed(0)} kb/s`
    : `${(bitsPerSecond / 1e6).toFixed(2)} Mb/s`;
}

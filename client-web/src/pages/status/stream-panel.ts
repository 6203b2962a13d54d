import { html } from '../../dom';
import { CameraCard } from './camera-card';
import { facts, fill } from './facts';
import { bitRate, warningsOf, type Report, type Span } from './report';
import { rigPlan } from './rig-plan';
import { stageBars } from './stage-bars';

/** Rates are over this many reports, which evens out the plate groups. */
const REPORTS_KEPT = 9;

/** All that is shown of one stream. */
export class StreamPanel {
  readonly element: HTMLElement;
  private readonly summary = html('p', { class: 'summary' });
  private readonly watchLink = html('a', { class: 'go' }, 'Watch');
  private readonly warnings = html('ul', { class: 'warnings', 'aria-live': 'polite' });
  private readonly plan = html('div', { class: 'plan' });
  private readonly stages = html('ul', { class: 'stages' });
  private readonly load = html('dl');
  private readonly audience = html('dl');
  private readonly cameraList = html('ul', { class: 'cameras' });
  private readonly cards = new Map<string, CameraCard>();
  private history: { report: Report; atMs: number }[] = [];

  constructor(private readonly name: string) {
    const box = (title: string, ...content: HTMLElement[]) =>
      html('div', { class: 'box' }, html('h3', {}, title), ...content);
    this.element = html(
      'section',
      { 'aria-label': name },
      html('div', { class: 'heading' }, html('h2', {}, name), this.summary, this.watchLink),
      this.warnings,
      html(
        'div',
        { class: 'boxes' },
        box('Rig and dependency tree', this.plan),
        box('Time for an instant', this.stages, this.load),
        box('Viewers', this.audience),
      ),
      this.cameraList,
    );
  }

  show(now: Report): void {
    const span = this.spanUpTo(now);
    const { catalog, cameras, token } = now;
    const query = token ? `?token=${token}` : '';
    this.watchLink.setAttribute('href', `watch/${encodeURIComponent(this.name)}${query}`);
    const up = cameras.filter(({ state }) => state === 'up').length;
    this.summary.textContent = [
      cameras.length > 0 ? `${up} of ${cameras.length} cameras up` : 'No live cameras',
      ...(catalog
        ? [
            catalog.layout,
            catalog.renditions[0].size.join('×'),
            `${Number(catalog.fps.toFixed(2))}\u00a0fps`,
          ]
        : ['no pictures yet']),
    ].join(' · ');
    fill(
      this.warnings,
      warningsOf(span).map((warning) => html('li', {}, warning)),
    );
    fill(this.plan, catalog ? [rigPlan(catalog, cameras)] : []);
    fill(this.stages, catalog ? stageBars(span, catalog.fps) : []);
    fill(
      this.load,
      facts({
        'Instants dropped': `${now.droppedInstants} of ${now.instants + now.droppedInstants}`,
        'Depth work shed': now.depthLevel > 0 ? `level ${now.depthLevel} of 4` : 'none',
        'Coded, all views':
          span.seconds > 0
            ? bitRate((8 * (now.codedBytes - span.before.codedBytes)) / span.seconds)
            : '…',
      }),
    );
    fill(
      this.audience,
      facts({
        Connected: String(now.viewers),
        ...Object.fromEntries(
          Object.entries(now.viewersByRendition)
            .sort()
            .map(([rendition, count]) => [`On ${rendition}`, String(count)]),
        ),
        'Groups lost to slow links': String(now.droppedGroups),
      }),
    );
    this.showCameras(now);
  }

  private spanUpTo(now: Report): Span {
    const atMs = performance.now();
    const restarted = this.history.some(({ report }) => report.codedBytes > now.codedBytes);
    this.history = [...(restarted ? [] : this.history), { report: now, atMs }].slice(-REPORTS_KEPT);
    const [first] = this.history;
    return { before: first.report, now, seconds: (atMs - first.atMs) / 1000 };
  }

  private showCameras({ cameras, token }: Report): void {
    const names = cameras.map(({ name }) => name);
    if (JSON.stringify(names) !== JSON.stringify([...this.cards.keys()])) {
      this.cards.clear();
      for (const name of names) this.cards.set(name, new CameraCard(this.name, name));
      this.cameraList.replaceChildren(...[...this.cards.values()].map(({ element }) => element));
    }
    for (const camera of cameras) this.cards.get(camera.name)?.show(camera, token);
  }
}

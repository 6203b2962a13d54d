import { FloorPlan } from '../../controls/floor-plan';
import { areaOf } from '../../controls/pilot';
import { svg } from '../../dom';
import type { Vec2 } from '../../model/camera';
import type { Catalog } from '../../model/catalog';
import type { CameraReport } from './report';

const WIDTH = 400;
const MOST_HEIGHT = 260;
const MARGIN = 44;
/** With more cameras than this, names would overlap; they show on hovering. */
const MOST_LABELS = 16;

/** The rig from above, with a line from each view to the one that it is predicted from. */
export function rigPlan(catalog: Catalog, cameras: readonly CameraReport[]): SVGElement {
  const plan = new FloorPlan(areaOf(catalog));
  const all = [...catalog.views, ...(catalog.down ?? [])];
  const { points, height } = fitted(all.map(({ camera }) => plan.pointOf(camera)));
  const pointOf = (name: string) => points[all.findIndex((view) => view.name === name)];

  const links = catalog.views.flatMap(({ name, references }) => {
    const parent = references.at(-1);
    return parent === undefined ? [] : [link(pointOf(parent), pointOf(name))];
  });
  const marks = all.map(({ name, camera }, index) => {
    const node = catalog.views.find((view) => view.name === name)?.node;
    const knocked = cameras.some((each) => each.name === name && each.knocked);
    const state = node === undefined ? 'down' : knocked ? 'knocked' : node === 0 ? 'root' : 'up';
    const degrees = (plan.bearingOf(camera) * 180) / Math.PI;
    const label = svg(
      'text',
      { y: index % 2 && all.length > 8 ? '38' : '26', class: 'name' },
      name,
    );
    return svg(
      'g',
      { 'data-state': state, transform: `translate(${points[index].join(' ')})` },
      svg('title', {}, name),
      svg('path', { d: 'M0 0L-8 -24H8Z', class: 'cone', transform: `rotate(${degrees})` }),
      svg('circle', { r: '10' }),
      svg('text', { y: '4', class: 'node' }, String(node ?? '×')),
      ...(all.length <= MOST_LABELS ? [label] : []),
    );
  });
  const root = catalog.views.find(({ node }) => node === 0)?.name ?? '';
  const description = `The rig from above. The root of its dependency tree is ${root}.`;
  return svg(
    'svg',
    { viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', 'aria-label': description },
    ...links,
    ...marks,
  );
}

function fitted(points: readonly Vec2[]): { points: Vec2[]; height: number } {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [across, down] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const most = Math.min((WIDTH - MARGIN) / across, (MOST_HEIGHT - 2 * MARGIN) / down);
  const scale = Number.isFinite(most) ? most : 0;
  const x = (WIDTH - across * scale) / 2;
  return {
    points: points.map((point) => [
      x + (point[0] - left) * scale,
      1.5 * MARGIN + (point[1] - top) * scale,
    ]),
    height: down * scale + 2.5 * MARGIN,
  };
}

/** Bowed upwards, so that a line past other cameras does not hide behind them. */
function link([x0, y0]: Vec2, [x1, y1]: Vec2): SVGElement {
  const lift = Math.min(2 * MARGIN, 0.6 * Math.hypot(x1 - x0, y1 - y0));
  return svg('path', {
    class: 'link',
    d: `M${x0} ${y0}Q${(x0 + x1) / 2} ${(y0 + y1) / 2 - lift} ${x1} ${y1}`,
  });
}

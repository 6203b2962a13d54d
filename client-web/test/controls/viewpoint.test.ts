import { expect, test } from 'vitest';
import { withAllCameras } from '../../src/controls/all-cameras';
import { Navigator } from '../../src/controls/navigator';
import { Region } from '../../src/controls/region';
import { goToViewpoint, viewpointOf } from '../../src/controls/viewpoint';
import { distance } from '../../src/model/vectors';
import { seededRandom } from '../support/random';
import { arcOf, cameraOnCircle, degreesOf } from '../support/rigs';

const ARC = arcOf([0, 10, 20, 30, 40]);
const RING = arcOf(
  Array.from({ length: 18 }, (_, at) => 20 * at),
  true,
);
const navigatorOf = (catalog = ARC) => new Navigator(new Region(catalog));

test.each([ARC, RING])('a link restores wherever the viewer has gone (%#)', (catalog) => {
  const random = seededRandom(8);
  const [viewer, friend] = [navigatorOf(catalog), navigatorOf(catalog)];
  for (let trial = 0; trial < 200; trial++) {
    viewer.drag(4 * random() - 2.2, 0);
    viewer.moveIn(random() - 0.5);
    viewer.advance(10_000);
    if (trial % 9 === 0) viewer.pin(cameraOnCircle(90 * random(), random()));
    goToViewpoint(friend, `#${viewpointOf(viewer)}`);
    expect(distance(friend.camera.position, viewer.camera.position)).toBeLessThan(1e-3);
  }
});

test.each(['', 'top', 'at=', 'at=left', 'at=1,Infinity', 'camera={', 'camera=null', 'camera=%'])(
  'the damaged link "%s" leaves the viewer in place',
  (text) => {
    const navigator = navigatorOf();
    goToViewpoint(navigator, text);
    expect(navigator.camera).toEqual(navigatorOf().camera);
  },
);

test('the sweep goes to and fro over the whole arc, slowly', () => {
  const navigator = navigatorOf();
  navigator.setSweeping(true);
  const degrees = Array.from({ length: 300 }, () => {
    navigator.advance(100);
    return degreesOf(navigator.camera);
  });
  const farthest = degrees.findIndex((angle) => angle > 39.5);
  expect(farthest).toBeGreaterThan(60);
  expect(Math.min(...degrees.slice(farthest))).toBeLessThan(0.5);
});

test.each([[[0]], [[2]], [[4]], [[3, 1]], [[0, 1, 3, 4]], [[4, 0, 1]]])(
  'cameras %j that are down keep their places in the rig',
  (indexes) => {
    const down = indexes.map((index) => ARC.views[index]);
    const views = ARC.views.filter((view) => !down.includes(view));
    const names = withAllCameras({ ...ARC, views, down }).views.map(({ name }) => name);
    expect(names).toEqual(['v0', 'v1', 'v2', 'v3', 'v4']);
  },
);

import { describe, expect, test } from 'vitest';
import { FloorPlan } from '../../src/controls/floor-plan';
import { moveForKey } from '../../src/controls/keys';
import { Navigator } from '../../src/controls/navigator';
import { magnified } from '../../src/controls/poses';
import { Region } from '../../src/controls/region';
import type { CameraFile } from '../../src/model/camera';
import type { Catalog } from '../../src/model/catalog';
import { length } from '../../src/model/vectors';
import { seededRandom } from '../support/random';
import { arcOf, cameraAt, cameraOnCircle, catalogOf, degreesOf, RADIUS } from '../support/rigs';

const navigatorOf = (catalog: Catalog) => new Navigator(new Region(catalog));

function settled(navigator: Navigator): CameraFile {
  while (navigator.isMoving) navigator.advance(16);
  return navigator.camera;
}

function press(navigator: Navigator, key: string, code = ''): CameraFile {
  moveForKey({ key, code, repeat: false })?.(navigator);
  return settled(navigator);
}

/** The cameras passed in a long run of random moves. */
function wander(navigator: Navigator): CameraFile[] {
  const random = seededRandom(7);
  const signed = () => random() - 0.5;
  return Array.from({ length: 600 }, (_, step) => {
    if (step % 3 === 0) navigator.drag(signed(), signed());
    else if (step % 3 === 1) navigator.coast(signed() / 50);
    else navigator.nudge(signed() / 5, signed() / 5);
    navigator.advance(100 * random());
    return navigator.camera;
  });
}

describe('on an arc', () => {
  const arc = arcOf([0, 5, 12, 15, 20, 25, 30]);

  test('the camera stays on the circle between its ends, facing the centre', () => {
    for (const camera of wander(navigatorOf(arc))) {
      expect(length(camera.position)).toBeCloseTo(RADIUS, 9);
      expect(Math.abs(degreesOf(camera) - 15)).toBeLessThan(15 + 1e-9);
      const truth = cameraOnCircle(degreesOf(camera)).rotation.flat();
      camera.rotation.flat().forEach((value, at) => expect(value).toBeCloseTo(truth[at], 9));
    }
  });

  test('a drag over half the picture goes half way, however the cameras are spaced', () => {
    const navigator = navigatorOf(arc);
    navigator.drag(0.5, 0);
    expect(degreesOf(navigator.camera)).toBeCloseTo(15, 6);
  });

  test('a flick coasts on a little and stops', () => {
    const navigator = navigatorOf(arc);
    navigator.coast(0.001);
    expect(degreesOf(settled(navigator))).toBeGreaterThan(1);
    expect(degreesOf(settled(navigator))).toBeLessThan(10);
  });

  test('moving in stops short of the nearest thing, and moving out soon after the cameras', () => {
    const navigator = navigatorOf(arc);
    navigator.moveIn(100);
    expect(length(settled(navigator).position)).toBeCloseTo(3);
    navigator.moveIn(-100);
    expect(length(settled(navigator).position)).toBeCloseTo(4.15);
  });

  test('a number key glides to a neighbour and leaps to a far camera', () => {
    const navigator = navigatorOf(arc);
    navigator.jumpTo(arc.views[1]);
    expect(navigator.advance(16)).toBe(false);
    expect(degreesOf(navigator.camera)).toBeLessThan(2);
    moveForKey({ key: '7', code: 'Digit7', repeat: false })?.(navigator);
    expect(navigator.advance(16)).toBe(true);
    expect(navigator.camera).toEqual(arc.views[6].camera);
  });

  test('number keys work on a French keyboard, and do nothing past the last camera', () => {
    const navigator = navigatorOf(arc);
    expect(press(navigator, 'é', 'Digit2')).toEqual(arc.views[1].camera);
    expect(press(navigator, '9')).toEqual(arc.views[1].camera);
  });

  test('a camera set from outside is kept exactly, and the next move starts beside it', () => {
    const navigator = navigatorOf(arc);
    navigator.pin(cameraOnCircle(22, 0.3));
    expect(settled(navigator)).toEqual(cameraOnCircle(22, 0.3));
    expect(degreesOf(press(navigator, 'ArrowRight'))).toBeCloseTo(23.5, 0);
  });

  test('a new catalog with the same views does not move the camera at all', () => {
    const [before, after] = [navigatorOf(arc), navigatorOf({ ...arc, epoch: 1 })];
    before.drag(0.123, 0);
    after.follow(before);
    expect(after.camera).toEqual(before.camera);
  });

  test('the viewpoint survives a new catalog with other views', () => {
    const [before, after] = [navigatorOf(arc), navigatorOf(arcOf([10, 20, 30]))];
    before.drag(0.5, 0);
    after.follow(before);
    expect(degreesOf(after.camera)).toBeCloseTo(15, 1);
  });
});

describe('on a closed ring', () => {
  const ring = arcOf(
    Array.from({ length: 18 }, (_, index) => 20 * index),
    true,
  );

  test('the camera goes on round, past the first view', () => {
    expect(degreesOf(press(navigatorOf(ring), 'ArrowLeft'))).toBeLessThan(-1);
    const navigator = navigatorOf(ring);
    navigator.drag((2.5 * 2 * Math.PI - 0.1) / 1.5, 0);
    expect(degreesOf(navigator.camera)).toBeCloseTo(180 - 5.73, 1);
  });

  test('a jump takes the short way round', () => {
    const navigator = navigatorOf(ring);
    navigator.jumpTo(ring.views[17]);
    navigator.advance(50);
    expect(degreesOf(navigator.camera)).toBeLessThan(0);
    expect(degreesOf(settled(navigator))).toBeCloseTo(-20);
  });

  test('a wide gap is crossed and never entered', () => {
    const angles = wander(navigatorOf(arcOf([0, 10, 20, 100, 110], true))).map(degreesOf);
    const within = (from: number, to: number) =>
      angles.filter((angle) => angle > from && angle < to);
    expect(within(1, 19)).not.toEqual([]);
    expect(within(101, 109)).not.toEqual([]);
    expect([...within(20.001, 99.999), ...within(110.001, 181), ...within(-181, -0.001)]).toEqual(
      [],
    );
  });
});

describe('where cameras are far apart', () => {
  const corners = catalogOf(
    'arbitrary',
    [0, 70, 160, 250].map((angle) => cameraOnCircle(angle)),
  );
  const cameras = corners.views.map(({ camera }) => camera);

  test('only the cameras themselves are shown, one more for each key press', () => {
    for (const camera of wander(navigatorOf(corners))) expect(cameras).toContain(camera);
    const navigator = navigatorOf(corners);
    const visited = ['Right', 'Right', 'Right', 'Right', 'Left'].map((key) =>
      press(navigator, `Arrow${key}`),
    );
    expect(visited.map((camera) => cameras.indexOf(camera))).toEqual([1, 2, 3, 3, 2]);
  });

  test('moving in zooms the lens, which needs no depth', () => {
    const camera = press(navigatorOf(corners), '+');
    expect(camera.position).toEqual(cameras[0].position);
    expect(camera.focal[0]).toBeGreaterThan(20);
  });

  test('a single camera starts at home and swings 4° each way about its subject', () => {
    const catalog = { ...catalogOf('arbitrary', [cameraOnCircle(0)]), depthRange: [2, 8] as const };
    const navigator = navigatorOf(catalog);
    expect(navigator.camera).toEqual(cameraOnCircle(0));
    for (const [sweeps, degrees] of [
      [1, 4],
      [-1, -4],
    ]) {
      navigator.drag(sweeps, 0);
      const [found, truth] = [navigator.camera, cameraOnCircle(degrees)];
      const numbers = ({ position, rotation }: CameraFile) => [position, ...rotation].flat();
      numbers(found).forEach((value, i) => expect(value).toBeCloseTo(numbers(truth)[i], 9));
    }
  });

  test('the last camera of a rig stays where it is', () => {
    const down = [{ name: 'other', camera: cameraOnCircle(5) }];
    const lone = { ...catalogOf('arbitrary', [cameraOnCircle(0)]), down };
    for (const camera of wander(navigatorOf(lone))) expect(camera).toEqual(cameraOnCircle(0));
  });
});

describe('on a grid', () => {
  const columns = [0, 0.3, 0.6];
  const grid = catalogOf(
    'arbitrary',
    columns.flatMap((x) => [cameraAt([x, 0, 0]), cameraAt([x, -0.25, 0])]),
  );

  test('the camera covers the rectangle of the cameras and never leaves it', () => {
    const positions = wander(navigatorOf(grid)).map(({ position }) => position);
    const span = (axis: number) =>
      [Math.min, Math.max].map((pick) => pick(...positions.map((p) => p[axis])));
    const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9) as number);
    expect([0, 1, 2].map(span)).toEqual([near([0, 0.6]), near([-0.25, 0]), near([0, 0])]);
  });

  test('right keeps to the row and up rises from it', () => {
    const navigator = navigatorOf(grid);
    expect(press(navigator, 'ArrowRight').position[1]).toBeCloseTo(0);
    expect(press(navigator, 'ArrowUp').position[1]).toBeLessThan(-0.01);
  });

  test('one press reaches a row that is too high to glide to', () => {
    const tiers = [0, -3].flatMap((y) => columns.map((x) => cameraAt([x, y, 0])));
    expect(press(navigatorOf(catalogOf('arbitrary', tiers)), 'ArrowUp')).toEqual(tiers[3]);
  });

  test('the map shows the upper row above the lower, and right to the right', () => {
    const plan = new FloorPlan(new Region(grid));
    const [low, high, right] = grid.views.map(({ camera }) => plan.pointOf(camera));
    expect(high[1]).toBeLessThan(low[1]);
    expect(right[0]).toBeGreaterThan(low[0]);
  });
});

test('the map looks down on the rig: the middle of an arc is lowest and its right end looks left', () => {
  const plan = new FloorPlan(new Region(arcOf([-20, 0, 20])));
  expect(plan.pointOf(cameraOnCircle(0))[1]).toBeCloseTo(plan.size[1]);
  expect(plan.pointOf(cameraOnCircle(20))[0]).toBeCloseTo(plan.size[0]);
  expect(plan.bearingOf(cameraOnCircle(20))).toBeCloseTo((-20 * Math.PI) / 180);
});

test('a picture twice as large keeps the corner of its first pixel in the corner', () => {
  const camera = magnified({ ...cameraOnCircle(0), principal: [-0.5, 15.5] }, 2, [32, 32]);
  expect(camera).toMatchObject({ focal: [40, 40], principal: [-0.5, 31.5] });
});

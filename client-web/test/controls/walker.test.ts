import { describe, expect, test } from 'vitest';
import { eyesOf, type XrEye, type XrPose } from '../../src/controls/eyes';
import { FloorPlan } from '../../src/controls/floor-plan';
import { gazeOfPhone } from '../../src/controls/gaze';
import { Region } from '../../src/controls/region';
import { Room } from '../../src/controls/room';
import { roomMoveForKey } from '../../src/controls/room-keys';
import { goToViewpoint, viewpointOf } from '../../src/controls/viewpoint';
import { Walker } from '../../src/controls/walker';
import type { CameraFile, Vec3 } from '../../src/model/camera';
import { distance, minus, transform } from '../../src/model/vectors';
import { seededRandom } from '../support/random';
import { arcOf, cameraOnCircle, catalogOf, sphereAt, turned } from '../support/rigs';

/** With the nearest thing at 2, a viewer may go this far from the cameras. */
const REACH = 0.8;
const roomOf = (...cameras: CameraFile[]) => new Room(catalogOf('spherical', cameras));
const PAIR = roomOf(sphereAt([0, 0, 0], turned(0, 20)), sphereAt([1, 0, 0], turned(130, -10)));
const degrees = (radians: number) => (radians * 180) / Math.PI;
const near = (values: readonly number[], digits = 6): unknown =>
  values.map((value): unknown => expect.closeTo(value, digits));

function settled(walker: Walker): CameraFile {
  while (walker.isMoving) walker.advance(16);
  return walker.camera;
}

describe('walking', () => {
  test('the viewer starts upright at a camera, however that leans', () => {
    const { position, rotation } = new Walker(PAIR).camera;
    expect([...position, ...rotation.flat()]).toEqual(near([0, 0, 0, ...turned(0).flat()]));
  });

  test.each<[string, Vec3]>([
    ['KeyW', [1 + REACH, 0, 0]],
    ['ArrowDown', [-REACH, 0, 0]],
    ['KeyD', [0, 0, -REACH]],
    ['KeyE', [0, -REACH, 0]],
  ])('%s, held while facing +x and the floor, walks to the edge at %j', (code, edge) => {
    const walker = new Walker(PAIR);
    goToViewpoint(walker, 'look=90,-60');
    roomMoveForKey({ code, repeat: false, shiftKey: false })?.(walker);
    for (let frame = 0; frame < 300; frame++) walker.advance(16);
    walker.release(code);
    expect(settled(walker).position).toEqual(near(edge));
  });

  test('the room is the floor between the cameras and a margin round it', () => {
    const corners = [0, 1, 2, 3].map((k) => sphereAt([6 * (k % 2), 0, 6 * (k >> 1)]));
    const [room, random] = [roomOf(...corners), seededRandom(3)];
    const onFloor = (place: Vec3) =>
      distance(place, [Math.min(Math.max(place[0], 0), 6), 0, Math.min(Math.max(place[2], 0), 6)]);
    for (let trial = 0; trial < 500; trial++) {
      const wish: Vec3 = [10 * random() - 2, 3 * random() - 1.5, 10 * random() - 2];
      expect(onFloor(room.clamp(wish))).toBeLessThan(REACH + 1e-9);
      expect(distance(room.clamp(wish), wish)).toBeLessThan(
        Math.max(0, onFloor(wish) - REACH) + 0.05,
      );
    }
  });

  test('a link restores wherever the viewer has gone, and so does a new catalog', () => {
    const [viewer, friend, random] = [new Walker(PAIR), new Walker(PAIR), seededRandom(5)];
    const poseOf = ({ position, rotation, focal }: CameraFile) => [
      ...position,
      ...rotation.flat(),
      Math.log(focal[0]) / 10,
    ];
    for (let trial = 0; trial < 50; trial++) {
      viewer.drag(4 * random() - 2, random() - 0.5);
      viewer.moveIn(random() - 0.5);
      viewer.hold('stick', [random() - 0.5, random() - 0.5, random()]);
      viewer.advance(400);
      viewer.release();
      const pose = near(poseOf(settled(viewer)), 2);
      goToViewpoint(friend, `#${viewpointOf(viewer)}`);
      expect(poseOf(friend.camera)).toEqual(pose);
      const next = new Walker(PAIR);
      next.follow(viewer);
      expect(poseOf(next.camera)).toEqual(pose);
    }
  });

  test.each(['at=0.5', 'stand=1,2', 'stand=1e300,0,0', 'stand=0,0,x', 'look=NaN'])(
    'the link "%s" leaves the viewer in place',
    (text) => {
      const walker = new Walker(PAIR);
      goToViewpoint(walker, text);
      expect(walker.camera).toEqual(new Walker(PAIR).camera);
    },
  );

  test('before half spheres, a drag and the sweep keep the picture inside them', () => {
    const walker = new Walker(roomOf(sphereAt([0, 0, 0], turned(0), 180)));
    const { size, focal } = walker.camera;
    const most = 90 - degrees(Math.atan(size[0] / 2 / focal[0]));
    walker.drag(3, 0);
    expect(degrees(walker.destination.yaw)).toEqual(expect.closeTo(most - 0.6, -0.1));
    walker.setSweeping(true);
    const yaws = Array.from({ length: 400 }, () => {
      walker.advance(100);
      return degrees(walker.destination.yaw);
    });
    expect([Math.min(...yaws), Math.max(...yaws)]).toEqual(near([-most, most], 0));
  });

  test('the map keeps one camera above another apart', () => {
    const cameras = [sphereAt([0, 0, 0]), sphereAt([0, -0.5, 0])];
    const [lower, upper] = cameras.map((camera) =>
      new FloorPlan(roomOf(...cameras)).pointOf(camera),
    );
    expect(lower[1] - upper[1]).toBeGreaterThan(20);
  });
});

// The poses are those of the W3C's Device Orientation specification.
test.each([
  ['upright, facing north', [0, 90, 0, 0], [0, 0, 0]],
  ['upright, facing west', [90, 90, 0, 0], [-90, 0, 0]],
  ['tipped to look down', [0, 60, 0, 0], [0, -30, 0]],
  ['with its top to the left and its screen turned', [90, 0, -90, 90], [0, 0, 0]],
  ['with its top to the left and its screen locked', [90, 0, -90, 0], [0, 0, -90]],
])('a phone %s', (_, [alpha, beta, gamma, screen], expected) => {
  const { yaw, pitch, roll } = gazeOfPhone(alpha, beta, gamma, screen);
  expect([yaw, pitch, roll].map(degrees)).toEqual(near(expected));
});

describe('a headset', () => {
  const poseAt = (x: number, y: number, z: number): XrPose => ({
    position: { x, y, z },
    orientation: { x: 0, y: 0, z: 0, w: 1 },
  });
  /** OpenGL's frustum for left −1, right 0.5, bottom −1 and top 0.25, at a distance of 1. */
  const eyeAt = (transform: XrPose): XrEye => ({
    transform,
    projectionMatrix: [2 / 1.5, 0, 0, 0, 0, 2 / 1.25, 0, 0, -0.5 / 1.5, -0.75 / 1.25, -1, -1],
    viewport: { x: 0, y: 0, width: 150, height: 125 },
  });
  const pixelOf = ({ rotation, position, focal, principal }: CameraFile, point: Vec3) => {
    const [x, y, z] = transform(rotation, minus(point, position));
    return [principal[0] + (focal[0] * x) / z, principal[1] + (focal[1] * y) / z];
  };

  test('may have a lopsided frustum', () => {
    const head = poseAt(0, 0, 0);
    const [{ camera }] = eyesOf(PAIR, new Walker(PAIR).camera, head, [eyeAt(head)]);
    expect(pixelOf(camera, [0.5, -0.25, 1])).toEqual(near([149.5, -0.5]));
  });

  test('keeps its eyes apart where the head leaves the room', () => {
    const eyes = [-0.03, 0.03].map((x) => eyeAt(poseAt(x, 0, -5)));
    const placed = eyesOf(PAIR, new Walker(PAIR).camera, poseAt(0, 0, -5), eyes);
    expect(placed.flatMap(({ camera }) => camera.position)).toEqual(
      near([-0.03, 0, REACH, 0.03, 0, REACH]),
    );
  });

  test('sees an arc through a window that stays where it is', () => {
    const head = poseAt(0.2, 0.1, -0.3);
    const [{ picture }] = eyesOf(new Region(arcOf([0, 10])), cameraOnCircle(0), head, [
      eyeAt(head),
    ]);
    expect(picture.position).toEqual(near([0.2, -0.1, -3.7]));
    // 2 in front of the camera at z = −4, whose 16 pixels span 1.6 there.
    expect(pixelOf(picture, [-0.8, -0.8, -2])).toEqual(near([-0.5, -0.5]));
    expect(pixelOf(picture, [0.8, 0.8, -2])).toEqual(near([15.5, 15.5]));
  });
});

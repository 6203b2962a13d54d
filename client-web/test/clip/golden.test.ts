// The server's suite reads the same file, which holds the preview and the export to the same moves.
import { expect, it } from 'vitest';
import { Flight } from '../../src/clip/flight';
import { clipSize, type Mark } from '../../src/clip/marks';
import { pathFile } from '../../src/clip/path-file';
import { magnified, movedIn } from '../../src/controls/poses';
import type { CameraFile } from '../../src/model/camera';
import type { Catalog } from '../../src/model/catalog';
import { arcOf, cameraAt, cameraOnCircle, catalogOf, sphereAt, turned } from '../support/rigs';

const mark = (frame: number, camera: CameraFile, way: Partial<Mark> = {}): Mark => ({
  ...{ frame, camera, speed: 1, freezeSeconds: 2, isCut: false },
  ...way,
});
const shifted = (degrees: number, height = 0): CameraFile => ({
  ...cameraOnCircle(degrees, height),
  principal: [7.5 + 3 * Math.cos(degrees / 50), 5],
});
const looking = (x: number, right: number, up: number): CameraFile => ({
  ...cameraAt([x, 0.1 * x, 0]),
  size: [33, 19],
  rotation: turned(right, up),
});

const wideArc = catalogOf(
  'circular',
  [-120, -60, 0, 60, 120].map((angle) => shifted(angle)),
);
const CASES: Record<string, [Catalog, Mark[]]> = {
  'bullet time on a wide arc': [
    wideArc,
    [
      mark(3, shifted(-120)),
      mark(13, shifted(-100), { speed: 0.5 }),
      mark(13, movedIn(shifted(110), 0.8)),
      mark(40, shifted(0), { isCut: true }),
      mark(30, magnified(shifted(20), 1.5), { speed: 2 }),
    ],
  ],
  'round a ring, by half a turn too': [
    arcOf([0, 90, 180, 270], true),
    [150, 250, 10, 190].map((degrees) => mark(5, cameraOnCircle(degrees))),
  ],
  'cameras at two heights, one of them down': [
    {
      ...catalogOf('arbitrary', [shifted(-20), shifted(5, 1), shifted(30)]),
      down: [{ name: 'v3', camera: shifted(45, 1) }],
    },
    [mark(0, shifted(-20)), mark(7, shifted(5, 1)), mark(30, { ...shifted(40), skew: 0.5 })],
  ],
  'along a line': [
    catalogOf('linear', [cameraAt([0, 0, 0]), cameraAt([1, 0, 0])]),
    [mark(0, cameraAt([0, 0, 0])), mark(9, cameraAt([0.8, 0, 0.3]))],
  ],
  'through a room': [
    catalogOf('spherical', [sphereAt([0, 0, 0]), sphereAt([1, 0, 0], turned(70))]),
    [mark(0, looking(0, 150, 0)), mark(10, looking(0.4, -140, 90)), mark(10, looking(1, -60, -30))],
  ],
};

it('writes the pinned path files, and previews their pinned cameras', async () => {
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toFixed(9)) : value;
  const lines = Object.entries(CASES).map(([name, [catalog, marks]]) => {
    const flight = new Flight(catalog, marks);
    const samples = flight.seconds.flatMap((length, leg) => {
      const start = flight.seconds.slice(0, leg).reduce((sum, seconds) => sum + seconds, 0);
      return (length > 0 ? [0, 0.3, 0.75] : []).map((share) => ({
        seconds: start + share * length,
        camera: flight.cameraAt(leg, share),
      }));
    });
    const { layout, closed, up, depthRange, circle, fps, down = [] } = catalog;
    const views = [...catalog.views, ...down].map(({ name, camera }) => ({ name, camera }));
    const rig = { layout, closed, up, depthRange, circle, fps, views };
    return JSON.stringify({ name, rig, file: pathFile(catalog, marks), samples }, rounded);
  });
  await expect(`[\n${lines.join(',\n')}\n]\n`).toMatchFileSnapshot('../../../golden/paths.json');
});

it('keeps a clip within what a server makes', () => {
  const camera: CameraFile = { ...cameraAt([0, 0, 0]), size: [3840, 2160] };
  expect(clipSize([mark(0, camera)])).toEqual([1920, 1080]);
});

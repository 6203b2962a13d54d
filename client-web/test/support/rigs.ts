import type { CameraFile, Mat3, Vec3 } from '../../src/model/camera';
import type { Catalog, Layout, View } from '../../src/model/catalog';

export const RADIUS = 4;
const SIZE = [16, 16] as const;

/** On the circle about the origin and facing it, so many degrees to the right of −z. */
export function cameraOnCircle(degrees: number, height = 0): CameraFile {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return {
    size: SIZE,
    focal: [20, 20],
    principal: [7.5, 7.5],
    rotation: [
      [cos, 0, sin],
      [0, 1, 0],
      [-sin, 0, cos],
    ],
    position: [RADIUS * sin, -height, -RADIUS * cos],
  };
}

export function cameraAt(position: Vec3): CameraFile {
  return { ...cameraOnCircle(0), position };
}

/** Views named v0, v1, …, with colour on track 2n and depth on track 2n + 1. The root is v0. */
export function catalogOf(layout: Layout, cameras: CameraFile[], closed = false): Catalog {
  const views = cameras.map((camera, node): View => ({
    name: `v${node}`,
    node,
    references: node ? ['v0'] : [],
    place: 0,
    valid: [0, 0, ...SIZE],
    camera,
  }));
  const circle = {
    centre: [0, 0, 0] as const,
    radius: RADIUS,
    rotation: cameraOnCircle(0).rotation,
  };
  return {
    version: 1,
    epoch: 0,
    name: 'test',
    fps: 10,
    groupLength: 10,
    layout,
    closed,
    up: [0, -1, 0],
    depthRange: [2, 8],
    ...(layout === 'circular' && { circle }),
    hypercube: { dimension: 3, path: 'smallest-sum' },
    views,
    renditions: [{ name: 'multiview', views: views.map(({ name }) => name), size: SIZE }],
    tracks: views.flatMap(({ name }) =>
      (['colour', 'depth'] as const).map((kind) => ({
        rendition: 'multiview',
        view: name,
        kind,
        size: SIZE,
      })),
    ),
  };
}

export function arcOf(degrees: number[], closed = false): Catalog {
  return catalogOf(
    'circular',
    degrees.map((angle) => cameraOnCircle(angle)),
    closed,
  );
}

/** The inverse of `cameraOnCircle`, from −180 to 180. */
export function degreesOf({ position: [x, , z] }: CameraFile): number {
  return (Math.atan2(x, -z) * 180) / Math.PI;
}

/** Turned so many degrees to the right of +z, and then upward. */
export function turned(rightDegrees: number, upDegrees = 0): Mat3 {
  const [yaw, pitch] = [rightDegrees, upDegrees].map((degrees) => (degrees * Math.PI) / 180);
  const [sin, cos, rise, level] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
  return [
    [cos, 0, -sin],
    [rise * sin, level, rise * cos],
    [level * sin, -rise, level * cos],
  ];
}

/** A 360° camera that sees so many degrees from side to side, and from pole to pole. */
export function sphereAt(position: Vec3, rotation = turned(0), degrees = 360): CameraFile {
  const [width, height] = [192, 96];
  return {
    projection: 'equirectangular',
    size: [width, height],
    focal: [(width * 180) / (degrees * Math.PI), height / Math.PI],
    principal: [(width - 1) / 2, (height - 1) / 2],
    rotation,
    position,
  };
}

import type { CameraFile, Mat3, Vec2, Vec3 } from './camera';
import { cross, distance, dot, length } from './vectors';

const MAX_SIDE_PX = 16384;
/** Lets through a rotation that was typed with three decimals. */
const ROUNDING = 0.01;

/** A copy of the value as a camera, or a TypeError that names the field at fault. */
export function checkedCamera(value: unknown, projection = 'pinhole'): CameraFile {
  if (typeof value !== 'object' || value === null) {
    throw new TypeError(
      'A camera is an object with size, focal, principal, rotation and position.',
    );
  }
  const file = value as Record<string, unknown>;
  demand((file.projection ?? 'pinhole') === projection, 'projection', projection);
  const size = pair(file.size, 'size');
  const fits = (side: number) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE_PX;
  demand(size.every(fits), 'size', `whole numbers from 1 to ${MAX_SIDE_PX}`);
  const focal = pair(file.focal, 'focal');
  demand(Math.min(...focal) > 0, 'focal', 'positive');
  demand(Number.isFinite(file.skew ?? 0), 'skew', 'a number');
  return {
    size,
    focal,
    principal: pair(file.principal, 'principal'),
    ...(typeof file.skew === 'number' && { skew: file.skew }),
    rotation: rotation(file.rotation),
    position: triple(file.position, 'position'),
  };
}

function rotation(value: unknown): Mat3 {
  demand(Array.isArray(value) && value.length === 3, 'rotation', 'three rows');
  const [x, y, z] = value.map((row) => triple(row, 'rotation rows'));
  const errors = [length(x) - 1, length(y) - 1, dot(x, y), distance(cross(x, y), z)];
  const isRotation = errors.every((error) => Math.abs(error) < ROUNDING);
  demand(isRotation, 'rotation', 'orthonormal and right-handed');
  return [x, y, z];
}

function pair(value: unknown, field: string): Vec2 {
  const [x, y] = numbers(value, 2, field);
  return [x, y];
}

function triple(value: unknown, field: string): Vec3 {
  const [x, y, z] = numbers(value, 3, field);
  return [x, y, z];
}

function numbers(value: unknown, count: number, field: string): number[] {
  const valid = Array.isArray(value) && value.length === count && value.every(Number.isFinite);
  demand(valid, field, `${count} numbers`);
  return value as number[];
}

function demand(holds: boolean, field: string, expected: string): asserts holds {
  if (!holds) throw new TypeError(`A camera's ${field} must be ${expected}.`);
}

import { magnified } from '../controls/poses';
import type { CameraFile, Vec2 } from '../model/camera';
import type { Catalog } from '../model/catalog';
import { Arena } from './arena';
import { clipSize, secondsBetween, type Mark } from './marks';

/** The twin of the server's `Flight`: the camera's way through the marks, leg by leg. */
export class Flight {
  /** How long each leg takes. */
  readonly seconds: readonly number[];
  private readonly arena: Arena;
  private readonly size: Vec2;
  private readonly coordinates: number[][];

  constructor(catalog: Catalog, marks: readonly Mark[]) {
    const arena = (this.arena = new Arena(catalog));
    const size = (this.size = clipSize(marks));
    this.seconds = marks.slice(1).map((mark, leg) => secondsBetween(marks[leg], mark, catalog.fps));
    this.coordinates = marks.map(({ camera }) => {
      const fill = Math.max(size[0] / camera.size[0], size[1] / camera.size[1]);
      return arena.coordinatesOf(magnified(camera, fill, size));
    });
    this.seconds.forEach((_, leg) =>
      arena.unwind(this.coordinates[leg + 1], this.coordinates[leg]),
    );
  }

  /** A share of the time from one mark to the next. */
  cameraAt(leg: number, share: number): CameraFile {
    const rest = 1 - share;
    const mixed = this.coordinates[leg].map((start, axis) => {
      const bend = rest * this.speed(leg, axis) - share * this.speed(leg + 1, axis);
      const eased = share * share * (3 - 2 * share) * this.change(leg, axis);
      return start + eased + share * rest * this.seconds[leg] * bend;
    });
    return this.arena.cameraOf(mixed, this.size);
  }

  private speed(key: number, axis: number): number {
    if (key === 0 || key === this.seconds.length) return 0;
    const [before, after] = [this.seconds[key - 1], this.seconds[key]];
    const [came, goes] = [this.change(key - 1, axis), this.change(key, axis)];
    if (before === 0 || after === 0 || came * goes <= 0) return 0;
    const slowness = ((before + 2 * after) * before) / came + ((2 * before + after) * after) / goes;
    return (3 * (before + after)) / slowness;
  }

  private change(leg: number, axis: number): number {
    return this.coordinates[leg + 1][axis] - this.coordinates[leg][axis];
  }
}

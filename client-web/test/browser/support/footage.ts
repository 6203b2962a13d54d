import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { lumaOf, psnr, y4mLuma } from './pictures';
import { ringside } from './ringside';

/** A rig's views before any coding, which tell what frame a picture shows. */
export class Footage {
  static async of(folder: string, frames: number): Promise<Footage> {
    await ringside('rectify', join(folder, 'rig.yaml'), '-o', join(folder, 'views'));
    return new Footage(join(folder, 'views'), frames);
  }

  private constructor(
    private readonly folder: string,
    readonly frames: number,
  ) {}

  /** The frame of a view that a PNG is most like. */
  async frameIn(png: Buffer, view: string): Promise<number> {
    const video = await readFile(join(this.folder, `${view}.y4m`));
    const { data } = lumaOf(png);
    const decibels = Array.from({ length: this.frames }, (_, at) => psnr(data, y4mLuma(video, at)));
    const best = Math.max(...decibels);
    if (best < 30) throw new Error(`the picture is no frame of ${view}: ${best} dB at best`);
    return decibels.indexOf(best);
  }
}

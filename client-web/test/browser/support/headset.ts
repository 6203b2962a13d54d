import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { XRDevice } from 'iwer';
import type { Page } from 'playwright-core';
import type { Vec3 } from '../../../src/model/camera';
import { lumaOf } from './pictures';

const EMULATOR = resolve(import.meta.dirname, '../../../node_modules/iwer/build/iwer.min.js');

declare global {
  interface Window {
    headset: XRDevice;
  }
}

/** Gives the page an emulated headset whose two eyes, each 90° high, share the window. */
export async function emulateHeadset(page: Page): Promise<void> {
  const start = `window.headset = new IWER.XRDevice(IWER.metaQuest3, { stereoEnabled: true });
    headset.installRuntime({ forceInstall: true });`;
  await page.addInitScript(`${await readFile(EMULATOR, 'utf8')};\n${start}`);
}

/** Puts the head so far right, up and back of where it started, turned left. Gives both eyes' luma. */
export async function eyesWithHeadAt(page: Page, offset: Vec3, leftDegrees: number) {
  const address = await page.evaluate(
    async ([x, y, z, radians]) => {
      const { position, quaternion, activeSession, canvasContainer } = window.headset;
      position.set(x, 1.6 + y, z);
      quaternion.set(0, Math.sin(radians / 2), 0, Math.cos(radians / 2));
      // The canvas can be read only in the frame that drew it.
      for (let frame = 0; frame < 2; frame++) {
        await new Promise((resolve) => activeSession?.requestAnimationFrame(resolve));
      }
      return new Promise<string | undefined>((resolve) =>
        activeSession?.requestAnimationFrame(() =>
          queueMicrotask(() => resolve(canvasContainer.querySelector('canvas')?.toDataURL())),
        ),
      );
    },
    [...offset, (leftDegrees * Math.PI) / 180],
  );
  const png = Buffer.from(address?.split(',')[1] ?? '', 'base64');
  const { width, data } = lumaOf(png);
  return [0, 1].map((eye) =>
    data.filter((_, at) => Math.floor((2 * (at % width)) / width) === eye),
  );
}

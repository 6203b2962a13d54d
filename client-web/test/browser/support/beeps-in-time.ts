import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { takeBeepOffsetsMs } from './beeps';

/** A busy machine may miss some, but a fault in the timing would miss them all. */
export async function untilBeepsAreInTime(page: Page): Promise<void> {
  const offsetsMs: number[] = [];
  const inTime = async () => {
    offsetsMs.push(...(await takeBeepOffsetsMs(page)));
    return offsetsMs.slice(-3).filter((offsetMs) => Math.abs(offsetMs) < 60).length;
  };
  await expect.poll(inTime).toBe(3);
  console.info(`Sound after picture: ${offsetsMs.map(Math.round).join(', ')} ms`);
}

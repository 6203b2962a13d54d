import type { RingsidePlayer } from '../model/api';
import type { Catalog } from '../model/catalog';
import { Flight } from './flight';
import type { Mark } from './marks';

/** After a stall, or in a page that was hidden, it goes on from where it was. */
const LONGEST_STEP_SECONDS = 0.25;

/** Plays marks in the player as the clip will show them, and ends paused on the last. */
export async function preview(
  player: RingsidePlayer,
  catalog: Catalog,
  marks: readonly Mark[],
  stop: AbortSignal,
  onLeg: (leg: number) => void,
): Promise<void> {
  const flight = new Flight(catalog, marks);
  const standAt = async (leg: number, share: number) => {
    player.pause();
    player.camera = flight.cameraAt(leg, share);
    await player.seekToFrame(marks[leg + share].frame);
    stop.throwIfAborted();
  };
  let isPlaying = false;
  for (const [leg, seconds] of flight.seconds.entries()) {
    const [from, frames] = [marks[leg].frame, marks[leg + 1].frame - marks[leg].frame];
    if (seconds === 0) {
      isPlaying &&= frames === 0;
      continue;
    }
    onLeg(leg);
    if (!isPlaying || frames <= 0) await standAt(leg, 0);
    isPlaying = frames > 0;
    if (isPlaying) {
      player.playbackRate = marks[leg + 1].speed;
      await player.play();
    }
    let clockMs = performance.now();
    for (let share = 0; share < 1;) {
      await new Promise(requestAnimationFrame);
      stop.throwIfAborted();
      const nowMs = performance.now();
      share += Math.min(LONGEST_STEP_SECONDS, (nowMs - clockMs) / 1000) / seconds;
      clockMs = nowMs;
      // The camera keeps in step with the pictures, however they are delivered.
      const shown = (player.frame - from) / frames;
      if (isPlaying) share = Math.max(shown, Math.min(share, shown + 1 / frames));
      share = Math.max(0, Math.min(1, share));
      player.camera = flight.cameraAt(leg, share);
      if (frames < 0 && !player.seeking) player.seekToFrame(from + frames * share).catch(() => {});
    }
  }
  await standAt(flight.seconds.length - 1, 1);
}

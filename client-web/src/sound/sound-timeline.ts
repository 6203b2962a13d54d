import { SAMPLE_RATE } from './aac';

/** Where a frame of sound goes, in samples of the output. */
export interface Slot {
  readonly start: number;
  readonly length: number;
  /** Whether it follows silence. */
  readonly isFresh: boolean;
}

const samplesOf = (ms: number) => (ms * SAMPLE_RATE) / 1000;
/** Errors under this are left alone, so that steady sound is not resampled at all. */
const TOLERATED = samplesOf(6);
/** Past this, a gap or a cut does less harm than lips out of step. */
const INTOLERABLE = samplesOf(35);
/** A sixth of a semitone. */
const MOST_STRETCH = 0.01;
const GAIN = 0.01;

/** Lays frames end to end, and keeps them at their times by stretching them a little. */
export class SoundTimeline {
  private end = -Infinity;

  /** Nothing for a frame that has to be dropped. `earliest` is what the output can still play. */
  place(wanted: number, length: number, earliest: number): Slot | undefined {
    const late = this.end - wanted;
    if (late > INTOLERABLE && this.end >= earliest) return undefined;
    const isFresh = this.end < earliest || late < -INTOLERABLE;
    if (isFresh && earliest - wanted > INTOLERABLE) return undefined;
    const excess = isFresh ? 0 : Math.sign(late) * Math.max(0, Math.abs(late) - TOLERATED);
    const most = MOST_STRETCH * length;
    const slot = {
      start: isFresh ? Math.ceil(Math.max(wanted, earliest)) : this.end,
      length: length - Math.round(Math.max(-most, Math.min(most, GAIN * excess))),
      isFresh,
    };
    this.end = slot.start + slot.length;
    return slot;
  }
}

const FADE_IN_SAMPLES = 128;

/** The samples at the slot's length. The first and the last stay, so frames join without a click. */
export function fitted(
  samples: Float32Array,
  { length, isFresh }: Slot,
): Float32Array<ArrayBuffer> {
  const out = new Float32Array(length);
  const step = (samples.length - 1) / (length - 1);
  for (let at = 0; at < length; at++) {
    const before = Math.min(Math.floor(at * step), samples.length - 2);
    out[at] = samples[before] + (samples[before + 1] - samples[before]) * (at * step - before);
    if (isFresh && at < FADE_IN_SAMPLES) out[at] *= at / FADE_IN_SAMPLES;
  }
  return out;
}

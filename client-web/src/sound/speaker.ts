import type { CodedSound } from '../net/records';
import { aacDecoder, SAMPLE_RATE, type AacDecoder, type Samples } from './aac';
import { fitted, SoundTimeline } from './sound-timeline';

/** With the time, as `Date.now()`, at which the picture of the same moment is due. */
type Frame = CodedSound & { readonly dueMs: number };

/** For a busy page to get round to a frame. */
const PAGE_MARGIN_MS = 100;
const SCHEDULING_SECONDS = 0.01;
/** Enough that the slow frames around one change of view do not move the sound. */
const LATENESS_SAMPLES = 45;
const LEAD_STEP_MS = 20;
const VOLUME_GLIDE_SECONDS = 0.015;
/** Nothing is scheduled further ahead; the clocks must have leapt. */
const MOST_AHEAD_MS = 3000;
const STALE_MS = 1000;
const GESTURES = ['pointerup', 'touchend', 'keydown'];

/** Plays a stream's sound when its pictures are seen. It exists only while the sound is on. */
export class Speaker {
  private readonly context = new AudioContext({ sampleRate: SAMPLE_RATE });
  private readonly gain = new GainNode(this.context, { gain: 0 });
  private readonly timeline = new SoundTimeline();
  private readonly closing = new AbortController();
  private decoder?: AacDecoder<Frame>;
  /** By how much the last pictures were drawn after they were due. */
  private lateness: number[] = [];
  private outputDelayMs = 0;
  private last?: { atMs: number; offsetMs: number };

  constructor(private readonly leadChanged: () => void) {
    // Or an iPhone's ring switch would silence it.
    const { audioSession } = navigator as { audioSession?: { type: string } };
    if (audioSession) audioSession.type = 'playback';
    this.gain.connect(this.context.destination);
    // A browser holds sound back until a gesture, and a phone call interrupts it.
    const { signal } = this.closing;
    const resume = () => void this.context.resume().catch(() => {});
    for (const type of GESTURES) addEventListener(type, resume, { signal, capture: true });
    resume();
    void aacDecoder<Frame>((frame, samples) => this.schedule(frame, samples)).then((decoder) => {
      this.decoder = decoder;
      if (!signal.aborted) leadChanged();
    });
  }

  /** How long before it is heard a frame must have arrived. */
  get leadMs(): number {
    return this.outputDelayMs + (this.decoder?.delayMs ?? 0) + PAGE_MARGIN_MS;
  }

  /** How far the sound is behind the pictures, while it plays. */
  get offsetMs(): number | null {
    return this.last && Date.now() - this.last.atMs < STALE_MS ? this.last.offsetMs : null;
  }

  setVolume(volume: number): void {
    this.gain.gain.setTargetAtTime(volume, this.context.currentTime, VOLUME_GLIDE_SECONDS);
  }

  /** A machine that draws late gets its sound as late. */
  notePicture(latenessMs: number): void {
    this.lateness = [...this.lateness, latenessMs].slice(-LATENESS_SAMPLES);
  }

  play(frames: readonly Frame[]): void {
    if (this.context.state === 'running') for (const frame of frames) this.decoder?.decode(frame);
  }

  close(): void {
    this.closing.abort();
    this.decoder?.close();
    void this.context.close();
  }

  private schedule({ dueMs }: Frame, samples: Samples): void {
    const { context } = this;
    const latenessMs = this.lateness.toSorted((a, b) => a - b).at(this.lateness.length >> 1) ?? 0;
    const aheadMs = dueMs + latenessMs - Date.now();
    if (context.state !== 'running' || aheadMs > MOST_AHEAD_MS) return;
    const wanted = (this.heardSeconds() + aheadMs / 1000) * SAMPLE_RATE;
    const earliest = (context.currentTime + SCHEDULING_SECONDS) * SAMPLE_RATE;
    const slot = this.timeline.place(wanted, samples[0].length, earliest);
    if (!slot) return;
    const buffer = context.createBuffer(samples.length, slot.length, SAMPLE_RATE);
    samples.forEach((channel, index) => buffer.copyToChannel(fitted(channel, slot), index));
    const source = new AudioBufferSourceNode(context, { buffer });
    source.onended = () => source.disconnect();
    source.connect(this.gain);
    source.start(slot.start / SAMPLE_RATE);
    this.last = { atMs: Date.now(), offsetMs: (1000 * (slot.start - wanted)) / SAMPLE_RATE };
  }

  /** The time on the context's clock that is leaving the loudspeaker now. */
  private heardSeconds(): number {
    const { context } = this;
    const { contextTime, performanceTime } = context.getOutputTimestamp();
    const reckoned = context.currentTime - (context.outputLatency || context.baseLatency);
    const stamped = (contextTime ?? NaN) + (performance.now() - (performanceTime || NaN)) / 1000;
    // The stamp is steadier, but it is empty at first, and nonsense in some versions of Safari.
    const heard = Math.abs(stamped - reckoned) < 0.5 ? stamped : reckoned;
    // Wireless headphones may be put on at any time.
    const delayMs = 1000 * (context.currentTime - heard);
    if (delayMs > this.outputDelayMs) {
      this.outputDelayMs = LEAD_STEP_MS * Math.ceil(delayMs / LEAD_STEP_MS);
      this.leadChanged();
    }
    return heard;
  }
}

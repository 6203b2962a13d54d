import { html } from '../dom';
import type { RingsidePlayer } from '../model/api';
import { iconButton } from './icons';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2];
const EVENTS = [
  ...['timeupdate', 'progress', 'durationchange', 'seeking', 'seeked', 'livechange'],
  ...['ratechange', 'play', 'pause', 'statechange', 'emptied'],
];
const ARROW_SECONDS = 5;
const LEAP_SECONDS = 10;

/** Like 4:05, or 1:04:05; with `fps`, and the frame within the second. */
export function clock(seconds: number, fps?: number): string {
  const whole = Math.floor(seconds + 1e-6);
  const two = (count: number) => String(count).padStart(2, '0');
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const time = `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
  return fps ? `${time}.${two(Math.max(0, Math.floor((seconds - whole) * fps + 1e-3)))}` : time;
}

/** The row that moves through time. It shows only for a stream that is recorded. */
export class Timeline {
  readonly element: HTMLElement;
  fps = 30;
  readonly slider = html('input', { type: 'range', 'aria-label': 'Position' });
  private readonly now = html('span');
  private readonly end = html('span', { class: 'end' });
  private readonly tip = html('span', { class: 'tip', 'aria-hidden': 'true' });
  private readonly speed = html('select', { 'aria-label': 'Speed', title: 'Speed' });
  private readonly live = html('button', { type: 'button', class: 'live' }, 'Live');
  /** Set while a pointer holds the slider. */
  private drag?: { wasPaused: boolean };
  /** Where the slider has gone while a seek was under way. */
  private pending?: number;

  constructor(private readonly player: RingsidePlayer) {
    const { slider } = this;
    const track = html('span', { class: 'track' }, slider, this.tip);
    const back = iconButton('Previous frame', 'frameBack', () => this.step(-1));
    const forward = iconButton('Next frame', 'frameForward', () => this.step(1));
    back.setAttribute('aria-keyshortcuts', ',');
    forward.setAttribute('aria-keyshortcuts', '.');
    const tools = html('span', { class: 'tools' }, back, forward, this.speed, this.live);
    const attributes = { class: 'timeline', part: 'timeline', role: 'group', hidden: '' };
    this.element = html(
      'div',
      { ...attributes, 'aria-label': 'Timeline' },
      html('span', { class: 'time' }, this.now, this.end),
      track,
      tools,
    );

    slider.addEventListener('input', () => this.scrub(slider.valueAsNumber));
    slider.addEventListener('keydown', (event) => this.pressOnSlider(event));
    slider.addEventListener('pointerdown', ({ button }) => button === 0 && this.grab());
    slider.addEventListener('pointermove', (event) => this.showTip(event));
    this.speed.addEventListener('change', () => (player.playbackRate = Number(this.speed.value)));
    this.live.addEventListener('click', () => player.goLive());
    for (const type of EVENTS) player.addEventListener(type, () => this.update());
    player.addEventListener('seeked', () => this.pending !== undefined && this.scrub(this.pending));
  }

  /** What a key does, wherever in the player it is pressed. Each may repeat. */
  commandFor(key: string): (() => void) | undefined {
    if (this.element.hidden) return undefined;
    const byKey: Partial<Record<string, () => void>> = {
      j: () => this.leap(-LEAP_SECONDS),
      l: () => this.leap(LEAP_SECONDS),
      ',': () => this.step(-1),
      '.': () => this.step(1),
      '<': () => this.changeSpeed(SPEEDS.findLast((speed) => speed < this.player.playbackRate)),
      '>': () => this.changeSpeed(SPEEDS.find((speed) => speed > this.player.playbackRate)),
      home: () => this.scrub(0),
      end: () => (this.isOfLiveStream ? this.player.goLive() : this.scrub(this.range.last)),
    };
    return byKey[key];
  }

  private get isOfLiveStream(): boolean {
    return this.player.duration === Infinity;
  }

  private get range(): { first: number; last: number } {
    const { seekable } = this.player;
    if (seekable.length === 0) return { first: 0, last: 0 };
    const frameOf = (seconds: number) => Math.round(seconds * this.fps);
    return { first: frameOf(seekable.start(0)), last: frameOf(seekable.end(0)) - 1 };
  }

  private get position(): number {
    return this.pending ?? Math.round(this.player.currentTime * this.fps);
  }

  /** One seek at a time, so that pictures keep coming while the slider moves. */
  private scrub(wanted: number): void {
    const { first, last } = this.range;
    const frame = Math.max(first, Math.min(last, wanted));
    this.pending = this.player.seeking ? frame : undefined;
    if (this.pending !== undefined) this.update();
    else this.player.seekToFrame(frame).catch(() => (this.pending = undefined));
  }

  private step(frames: number): void {
    this.player.pause();
    this.scrub(this.position + frames);
  }

  private leap(seconds: number): void {
    this.scrub(this.position + Math.round(seconds * this.fps));
  }

  private changeSpeed(speed?: number): void {
    if (speed) this.player.playbackRate = speed;
  }

  private pressOnSlider(event: KeyboardEvent): void {
    const page = Math.max(LEAP_SECONDS, (this.range.last - this.range.first) / this.fps / 10);
    const byKey: Partial<Record<string, number>> = {
      ArrowLeft: -ARROW_SECONDS,
      ArrowDown: -ARROW_SECONDS,
      ArrowRight: ARROW_SECONDS,
      ArrowUp: ARROW_SECONDS,
      PageDown: -page,
      PageUp: page,
    };
    const seconds = byKey[event.key];
    if (seconds === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.leap(seconds);
  }

  /** The picture stands still under the pointer, and plays on when it lets go. */
  private grab(): void {
    if (this.drag) return;
    const { player } = this;
    const drag = (this.drag = { wasPaused: player.paused });
    player.pause();
    const ending = new AbortController();
    const letGo = () => {
      ending.abort();
      // A tap on a touch screen moves the slider only after this.
      setTimeout(() => {
        this.drag = undefined;
        const isAtEnd = this.position >= this.range.last - 1;
        if (!drag.wasPaused && isAtEnd && this.isOfLiveStream) {
          this.pending = undefined;
          player.goLive();
        } else if (!drag.wasPaused && !player.ended) player.play().catch(() => {});
        this.update();
      });
    };
    for (const type of ['pointerup', 'pointercancel', 'blur']) {
      addEventListener(type, letGo, { signal: ending.signal });
    }
  }

  private showTip({ offsetX }: PointerEvent): void {
    const { first, last } = this.range;
    const share = Math.max(0, Math.min(1, offsetX / this.slider.clientWidth));
    this.tip.textContent = clock((first + share * (last - first)) / this.fps);
    this.tip.style.left = `${100 * share}%`;
  }

  private update(): void {
    const { player, slider, fps, isOfLiveStream } = this;
    this.element.hidden = player.seekable.length === 0;
    if (!player.seeking && this.element.hidden) this.pending = undefined;
    if (this.element.hidden) return;
    const { first, last } = this.range;
    const isLive = player.isLive && !player.paused;
    const frame = isLive ? last : this.position;
    // A range that grew under the pointer would pull the picture along.
    if (!this.drag) Object.assign(slider, { min: first, max: last, value: frame });
    const [least, most] = [Number(slider.min), Number(slider.max)];
    slider.style.setProperty('--played', `${(slider.valueAsNumber - least) / (most - least || 1)}`);
    const [now, end] = [
      clock(frame / fps, player.paused ? fps : undefined),
      clock((last + 1) / fps),
    ];
    if (this.now.textContent !== now) this.now.textContent = now;
    const ending = isLive ? '' : ` / ${end}`;
    if (this.end.textContent !== ending) this.end.textContent = ending;
    slider.setAttribute('aria-valuetext', isLive ? 'Live' : `${now} of ${end}`);
    this.element.classList.toggle('still', this.drag?.wasPaused ?? player.paused);
    this.element.classList.toggle('seeking', player.seeking);

    const speeds = [...new Set([...SPEEDS, player.playbackRate])].sort((a, b) => a - b);
    if (speeds.join() !== [...this.speed.options].map(({ value }) => value).join()) {
      this.speed.replaceChildren(...speeds.map((speed) => new Option(`${speed}×`, `${speed}`)));
    }
    if (this.speed.value !== `${player.playbackRate}`) this.speed.value = `${player.playbackRate}`;
    this.live.hidden = !isOfLiveStream;
    this.live.classList.toggle('on', isLive);
    this.live.title = isLive ? 'Live' : 'Return to live';
    this.live.setAttribute('aria-label', this.live.title);
  }
}

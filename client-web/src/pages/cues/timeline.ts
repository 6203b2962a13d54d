import { html } from '../../dom';
import type { Subject } from './api';
import type { Desk } from './desk';
import { area, button, colourOf, input, say } from './parts';

/** Moving through the frames, with a mark on each that the chosen object was labelled in. */
export function setUpTimeline(desk: Desk): void {
  const { frames, fps } = desk.project;
  const slider = input('frame');
  let playing: object | undefined;
  const pause = () => {
    playing = undefined;
    say(button('play'), 'Play');
  };
  const goTo = (frame: number) => {
    pause();
    void desk.goTo(frame);
  };

  /** Shows every frame, more slowly than it should where following takes longer. */
  async function play(): Promise<void> {
    const run = (playing = {});
    say(button('play'), 'Pause');
    let frame = desk.frame === frames - 1 ? 0 : desk.frame + 1;
    for (; playing === run && frame < frames; frame++) {
      await Promise.all([desk.goTo(frame), new Promise((due) => setTimeout(due, 1000 / fps))]);
      if (desk.trouble) break;
    }
    if (playing === run) pause();
  }

  slider.max = String(frames - 1);
  slider.oninput = () => goTo(slider.valueAsNumber);
  button('previous').onclick = () => goTo(desk.frame - 1);
  button('next').onclick = () => goTo(desk.frame + 1);
  button('play').onclick = () => (playing ? pause() : void play());
  area('canvas').addEventListener('pointerdown', pause);

  let marked: Subject | undefined;
  let linked = desk.frame;
  desk.onChange(() => {
    const { frame, subject } = desk;
    slider.valueAsNumber = frame;
    say(area('position'), `${frame} / ${frames - 1}`);
    if (!playing && !desk.isBusy && frame !== linked) {
      history.replaceState(null, '', `#${(linked = frame)}`);
    }
    if (subject === marked) return;
    marked = subject;
    const marks = (subject?.keys ?? []).map((key) => {
      const mark = html('span');
      mark.style.left = `${(100 * key) / Math.max(1, frames - 1)}%`;
      mark.style.background = colourOf(subject?.id ?? 1);
      return mark;
    });
    area('keys').replaceChildren(...marks);
  });
}

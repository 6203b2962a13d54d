import type { Mark } from '../clip/marks';
import { html } from '../dom';
import { iconButton } from './icons';
import { clock, SPEEDS } from './timeline';

const FREEZE_SECONDS = [0.5, 1, 2, 3, 5, 8];
const CUT = 'cut';

export interface MarkActions {
  goTo(mark: Mark): void;
  change(index: number, mark: Mark): void;
  remove(index: number): void;
}

/** The marks of a clip, each after the way that leads to it. */
export class MarkList {
  readonly element = html('ol', { class: 'marks', 'aria-label': 'Key frames' });

  constructor(private readonly actions: MarkActions) {}

  show(marks: readonly Mark[], fps: number): void {
    this.element.replaceChildren(...marks.map((_, index) => this.item(marks, index, fps)));
  }

  /** Scrolls to a mark, and lights it while a preview is on the way to it. */
  reveal(index: number, isLit = false): void {
    [...this.element.children].forEach((item, at) => {
      item.classList.toggle('lit', isLit && at === index);
      if (at === index && item instanceof HTMLElement) this.element.scrollLeft = item.offsetLeft;
    });
  }

  /** False if there is no such mark. */
  focus(index: number): boolean {
    const button = this.element.children.item(index)?.querySelector('button');
    button?.focus();
    return Boolean(button);
  }

  private item(marks: readonly Mark[], index: number, fps: number): HTMLElement {
    const mark = marks[index];
    const [name, time] = [`key frame ${index + 1}`, clock(mark.frame / fps, fps)];
    const label = `${time}: go to ${name}`;
    const goTo = html('button', { type: 'button', title: label, 'aria-label': label }, time);
    goTo.addEventListener('click', () => this.actions.goTo(mark));
    const remove = iconButton(`Remove ${name}`, 'close', () => this.actions.remove(index));
    const way = index > 0 ? [this.way(mark, index, mark.frame - marks[index - 1].frame)] : [];
    return html('li', {}, ...way, html('span', { class: 'mark' }, goTo, remove));
  }

  private way(mark: Mark, index: number, frames: number): HTMLElement {
    const label = `Way to key frame ${index + 1}`;
    const select = html('select', { title: label, 'aria-label': label });
    const isFreeze = frames === 0;
    const verb = frames < 0 ? 'Rewind' : 'Play';
    for (const amount of isFreeze ? FREEZE_SECONDS : SPEEDS) {
      select.add(new Option(isFreeze ? `Freeze ${amount} s` : `${verb} ${amount}×`, `${amount}`));
    }
    select.add(new Option('Cut', CUT));
    select.value = mark.isCut ? CUT : `${isFreeze ? mark.freezeSeconds : mark.speed}`;
    select.addEventListener('change', () => {
      const isCut = select.value === CUT;
      const pace = isCut ? {} : { [isFreeze ? 'freezeSeconds' : 'speed']: Number(select.value) };
      this.actions.change(index, { ...mark, ...pace, isCut });
    });
    return select;
  }
}

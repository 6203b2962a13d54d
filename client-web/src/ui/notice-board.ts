import { html } from '../dom';
import type { PlayerState } from '../model/api';
import { noticeFor, type Notice } from '../model/notices';
import type { Trouble } from '../model/trouble';
import { iconButton } from './icons';

const UNTROUBLED: Partial<Record<PlayerState, Notice>> = {
  connecting: { title: 'Connecting…', advice: '' },
  waiting: { title: 'Waiting for pictures…', advice: '' },
  ended: { title: 'The stream has ended', advice: 'Thank you for watching.' },
};
const NEWS_MS = 2500;

/** The player's words: its state, what this browser lacks, the first hint, and passing news. */
export class NoticeBoard {
  readonly elements: readonly HTMLElement[];
  private readonly title = html('strong');
  private readonly advice = html('p');
  private readonly hint = html('p', { class: 'hint' });
  private readonly news = html('p', { class: 'news', 'aria-live': 'polite' });
  private readonly limitText = html('p');
  private readonly limit = html('div', { class: 'limit', role: 'note' }, this.limitText);
  private isLimitDismissed = false;
  private newsTimer?: ReturnType<typeof setTimeout>;

  constructor(refocus: () => void) {
    const dismiss = iconButton('Dismiss', 'close', () => {
      this.isLimitDismissed = this.limit.hidden = true;
      refocus();
    });
    this.limit.append(dismiss);
    const words = html('div', { role: 'status' }, this.title, this.advice);
    this.elements = [
      html('div', { class: 'notice' }, words),
      html('div', { class: 'top' }, this.limit, this.hint, this.news),
    ];
  }

  showState(state: PlayerState, trouble?: Trouble, limitation?: Trouble): void {
    const notice = trouble ? noticeFor(trouble) : UNTROUBLED[state];
    const limit = limitation && noticeFor(limitation);
    const isDeadEnd = state === 'unsupported';
    const advice = [notice?.advice, isDeadEnd && limit?.advice].filter(Boolean).join(' ');
    // A screen reader would say it again.
    if (this.title.textContent !== (notice?.title ?? ''))
      this.title.textContent = notice?.title ?? '';
    if (this.advice.textContent !== advice) this.advice.textContent = advice;
    this.limit.hidden = !limit || isDeadEnd || this.isLimitDismissed;
    if (limit) this.limitText.replaceChildren(html('strong', {}, `${limit.title}. `), limit.advice);
  }

  showHint(hint: string): void {
    this.hint.textContent = hint;
  }

  /** The viewer has found out how to move. */
  dropHint(): void {
    this.hint.hidden = true;
  }

  announce(news: string): void {
    this.news.textContent = news;
    clearTimeout(this.newsTimer);
    this.newsTimer = setTimeout(() => (this.news.textContent = ''), NEWS_MS);
  }
}

import { html } from '../../dom';
import { facts, fill } from './facts';
import { bitRate, type CameraReport } from './report';

const THUMBNAIL_MS = 2000;

/** One camera's thumbnail and figures. */
export class CameraCard {
  readonly element: HTMLElement;
  private readonly picture = html('img', { alt: '' });
  private readonly state = html('span', { class: 'state' });
  private readonly figures = html('dl');
  private readonly error = html('p', { class: 'error' });
  private readonly address: string;
  private askedAtMs = -Infinity;

  constructor(stream: string, name: string) {
    this.address = `streams/${encodeURIComponent(stream)}/thumbnail.jpg?view=${encodeURIComponent(name)}`;
    const title = html('div', { class: 'title' }, html('h4', {}, name), this.state);
    const frame = html('div', { class: 'frame' }, this.picture);
    this.element = html('li', {}, frame, title, this.figures, this.error);
  }

  show(camera: CameraReport, token = ''): void {
    const state = camera.state === 'up' && camera.knocked ? 'knocked' : camera.state;
    this.element.dataset.state = state;
    this.state.textContent = state;
    fill(
      this.figures,
      facts({
        Rate: `${camera.fps.toFixed(1)}\u00a0fps`,
        'Bit rate': bitRate(camera.bitsPerSecond),
        Skew: `${Math.round(camera.skewSeconds * 1000) || 0}\u00a0ms`,
        Dropped: String(camera.droppedFrames),
      }),
    );
    this.error.textContent = camera.lastError ? `Last error: ${camera.lastError}` : '';
    if (camera.state === 'up' && !document.hidden) this.renewPicture(token);
  }

  /** A failed load keeps the picture before it. */
  private renewPicture(token: string): void {
    if (performance.now() - this.askedAtMs < THUMBNAIL_MS) return;
    this.askedAtMs = Infinity;
    void fetch(`${this.address}&token=${token}`, { signal: AbortSignal.timeout(5 * THUMBNAIL_MS) })
      .then(async (answer) => {
        if (!answer.ok) return;
        const jpeg = await answer.blob();
        URL.revokeObjectURL(this.picture.src);
        this.picture.src = URL.createObjectURL(jpeg);
      })
      .catch(() => undefined)
      .finally(() => (this.askedAtMs = performance.now()));
  }
}

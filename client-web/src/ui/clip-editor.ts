import { fetchClip, save } from '../clip/download';
import { secondsBetween, type Mark } from '../clip/marks';
import { isSameCamera, pathFile } from '../clip/path-file';
import { preview } from '../clip/preview';
import type { Area } from '../controls/pilot';
import { html } from '../dom';
import type { RingsidePlayer } from '../model/api';
import { messageOf } from '../model/trouble';
import { clipAddress, socketAddress } from '../net/addresses';
import { dress, iconButton } from './icons';
import { MarkList } from './mark-list';
import { SPEEDS } from './timeline';

const FREEZE_SECONDS = 2;
const MOST_MARKS = 200;
const HINTS = [
  'Go to where the clip starts, and mark it.',
  'Mark a later moment, or move and mark this one again to freeze it.',
];

/** Marks the key frames of a clip, previews it, and downloads it or its path file. */
export class ClipEditor {
  readonly button = iconButton('Make a clip', 'scissors', () => this.show(!this.isOpen));
  readonly element: HTMLElement;
  private readonly add = iconButton('Mark this view and moment', 'mark', () => this.mark());
  private readonly play = iconButton('Preview', 'play', () => void this.togglePreview());
  private readonly clip = iconButton('Download clip', 'download', () => void this.toggleClip());
  private readonly path = iconButton('Download path file', 'file', () => this.savePath());
  private readonly status = html('p', { role: 'status' });
  private readonly list = new MarkList({
    goTo: (mark) => this.goTo(mark),
    change: (index, mark) => this.edit(this.marks.with(index, mark)),
    remove: (index) => this.remove(index),
  });
  private marks: readonly Mark[] = [];
  private region?: Area;
  private previewing?: AbortController;
  private fetching?: AbortController;

  constructor(private readonly player: RingsidePlayer) {
    const close = iconButton('Close the clip editor', 'close', () => this.show(false));
    this.add.append(html('span', {}, 'Mark'));
    const tools = [this.add, this.list.element, this.play, this.clip, this.path, close];
    const attributes = { class: 'clip', part: 'clip', role: 'group', 'aria-label': 'Clip editor' };
    this.element = html('div', attributes, html('div', {}, ...tools), this.status);
    for (const type of ['progress', 'statechange'])
      player.addEventListener(type, () => this.offer());
    player.addEventListener('emptied', () => this.forget());
    // The viewer's own hand takes over from a preview.
    const takeOver = (event: Event) => {
      const key = event instanceof KeyboardEvent ? event.key.toLowerCase() : '';
      const isOwn = event.composedPath().includes(this.play) && ['', ' ', 'enter'].includes(key);
      if (!isOwn && !['p', 'tab', 'shift', 'm', 'f'].includes(key)) this.previewing?.abort();
    };
    for (const type of ['pointerdown', 'keydown', 'wheel']) {
      player.addEventListener(type, takeOver, { capture: true, passive: true });
    }
    this.show(false);
    this.forget();
  }

  showRig(region?: Area): void {
    this.region = region;
    this.offer();
  }

  /** What a key does, wherever in the player it is pressed. */
  commandFor(key: string): (() => void) | undefined {
    const byKey: Partial<Record<string, () => void>> = {
      c: () => this.show(!this.isOpen),
      ...(this.isOpen && {
        n: () => this.mark(),
        p: () => void this.togglePreview(),
        escape: () => this.show(false),
      }),
    };
    return this.button.hidden ? undefined : byKey[key];
  }

  private get isOpen(): boolean {
    return !this.element.hidden;
  }

  private get seconds(): number {
    const { marks, fps } = this;
    return marks.slice(1).reduce((sum, mark, at) => sum + secondsBetween(marks[at], mark, fps), 0);
  }

  private get fps(): number {
    return this.region?.catalog.fps ?? 1;
  }

  private offer(): void {
    const { seekable, limitation } = this.player;
    this.button.hidden = !this.region || seekable.length === 0 || limitation !== null;
    if (this.button.hidden && this.isOpen) this.show(false);
  }

  private show(isOpen: boolean): void {
    const hadFocus = this.element.matches(':focus-within');
    this.element.hidden = !isOpen;
    this.button.setAttribute('aria-pressed', String(isOpen));
    if (isOpen) this.add.focus();
    else if (hadFocus) this.player.focus();
    if (!isOpen) this.previewing?.abort();
  }

  private forget(): void {
    this.fetching?.abort();
    this.button.hidden = true;
    this.edit([]);
    this.list.show([], this.fps);
  }

  private mark(): void {
    const { camera, currentTime, playbackRate } = this.player;
    if (!camera || this.marks.length >= MOST_MARKS) return;
    const frame = Math.round(currentTime * this.fps);
    const speed = SPEEDS.includes(playbackRate) ? playbackRate : 1;
    const mark = { frame, camera, speed, freezeSeconds: FREEZE_SECONDS, isCut: false };
    const last = this.marks.at(-1);
    // Cameras with nothing to draw between them take turns.
    const mustCut = last && !this.region?.isContinuous && !isSameCamera(last.camera, camera);
    const before = mustCut && last.frame !== frame ? [{ ...mark, camera: last.camera }] : [];
    this.edit([...this.marks, ...before, { ...mark, isCut: Boolean(mustCut) }]);
    this.list.show(this.marks, this.fps);
    this.list.reveal(this.marks.length - 1);
  }

  private remove(index: number): void {
    this.edit(this.marks.toSpliced(index, 1));
    this.list.show(this.marks, this.fps);
    if (!this.list.focus(Math.min(index, this.marks.length - 1))) this.add.focus();
  }

  private edit(marks: readonly Mark[]): void {
    this.previewing?.abort();
    this.marks = marks;
    const { seconds } = this;
    this.play.disabled = this.path.disabled = seconds === 0;
    this.clip.disabled = seconds === 0 && !this.fetching;
    if (this.fetching) return;
    const summary = `${marks.length} key frames, ${Number(seconds.toFixed(1))} s`;
    this.status.textContent = HINTS.at(marks.length) ?? summary;
  }

  private goTo({ frame, camera }: Mark): void {
    this.player.pause();
    this.player.camera = camera;
    this.player.seekToFrame(frame).catch((error: unknown) => this.fail('seek', error));
  }

  private async togglePreview(): Promise<void> {
    const { player, region, marks, previewing } = this;
    previewing?.abort();
    if (previewing || !region || this.seconds === 0) return;
    const { signal } = (this.previewing = new AbortController());
    const { playbackRate } = player;
    // At once, so that what the viewer does next comes after it.
    const end = () => {
      this.previewing = undefined;
      player.pause();
      player.playbackRate = playbackRate;
      dress(this.play, 'Preview', 'play');
      this.list.reveal(-1);
    };
    signal.addEventListener('abort', end);
    dress(this.play, 'Stop the preview', 'stop');
    try {
      await preview(player, region.catalog, marks, signal, (leg) =>
        this.list.reveal(leg + 1, true),
      );
    } catch (error) {
      if (!signal.aborted) this.fail('preview', error);
    }
    if (!signal.aborted) end();
  }

  private async toggleClip(): Promise<void> {
    const { region, fetching } = this;
    const socket = socketAddress(this.player.src, document.baseURI);
    fetching?.abort();
    if (fetching || !region || !socket) return;
    const { signal } = (this.fetching = new AbortController());
    dress(this.clip, 'Cancel the clip', 'stop');
    this.status.textContent = 'The server is making the clip…';
    const name = this.fileName('mp4');
    try {
      save(
        await fetchClip(clipAddress(socket), pathFile(region.catalog, this.marks), signal),
        name,
      );
      this.status.textContent = `Downloaded ${name}`;
    } catch (error) {
      if (signal.aborted) this.status.textContent = 'The clip was cancelled.';
      else this.fail('make the clip', error);
    }
    this.fetching = undefined;
    this.clip.disabled = this.seconds === 0;
    dress(this.clip, 'Download clip', 'download');
  }

  private savePath(): void {
    if (!this.region) return;
    const text = pathFile(this.region.catalog, this.marks);
    save(new Blob([text], { type: 'application/yaml' }), this.fileName('yaml'));
  }

  private fileName(extension: string): string {
    return `${this.region?.catalog.name ?? 'clip'}-${this.marks[0].frame}.${extension}`;
  }

  private fail(action: string, error: unknown): void {
    this.status.textContent = `Could not ${action}: ${messageOf(error)}`;
  }
}

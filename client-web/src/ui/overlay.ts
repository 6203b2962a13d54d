import { moveForKey } from '../controls/keys';
import type { Area } from '../controls/pilot';
import { Room } from '../controls/room';
import { roomMoveForKey } from '../controls/room-keys';
import type { Steer } from '../controls/steer';
import { html } from '../dom';
import type { RingsidePlayer } from '../model/api';
import type { CameraFile } from '../model/camera';
import { hasFixedViewpoint, type Display } from '../model/display';
import type { Trouble } from '../model/trouble';
import { ClipEditor } from './clip-editor';
import { ControlBar, type Commands } from './control-bar';
import { toggleFullScreen } from './full-screen';
import { HeadsetButton } from './headset-button';
import { NoticeBoard } from './notice-board';
import { PhoneLook } from './phone-look';
import { RigMap } from './rig-map';
import { SettingsMenu } from './settings-menu';
import { StatsPanel } from './stats-panel';
import { Timeline } from './timeline';
import { touchStick } from './touch-stick';

const REST_AFTER_MS = 3500;

/** All that lies over the picture, and the keys. It works the player as a page's script would. */
export class Overlay {
  readonly element: HTMLElement;
  readonly notices = new NoticeBoard(() => this.player.focus());
  private readonly bar: ControlBar;
  private readonly timeline: Timeline;
  private readonly clipEditor: ClipEditor;
  private readonly menu: SettingsMenu;
  private readonly stats: StatsPanel;
  private readonly mapHolder = html('div', { class: 'map-holder' });
  private readonly stick: HTMLElement;
  private readonly phoneLook: PhoneLook;
  private readonly headset: HeadsetButton;
  private isRoom = false;
  private isContinuous = false;
  private hint = '';
  private displays?: readonly Display[];
  private map?: RigMap;
  private restTimer?: ReturnType<typeof setTimeout>;
  private readonly commands: Commands = {
    pause: () => {
      if (this.player.paused || this.player.ended) this.player.play().catch(() => {});
      else this.player.pause();
    },
    mute: () => (this.player.muted = !this.player.muted),
    sweep: () => (this.player.sweep = !this.player.sweep),
    fullScreen: () => {
      toggleFullScreen(this.player);
      this.update();
    },
  };

  constructor(
    private readonly player: RingsidePlayer,
    private readonly steer: Steer,
    link: () => string,
  ) {
    const announce = (news: string) => this.notices.announce(news);
    this.stick = touchStick(steer);
    this.phoneLook = new PhoneLook(steer, announce);
    this.headset = new HeadsetButton(player, announce);
    this.stats = new StatsPanel(player, () => this.toggleStatistics());
    this.menu = new SettingsMenu(player, {
      toggleStatistics: () => this.toggleStatistics(),
      link,
      announce,
    });
    this.clipEditor = new ClipEditor(player);
    this.bar = new ControlBar(player, this.commands, [
      this.phoneLook.button,
      this.headset.element,
      this.clipEditor.button,
      this.menu.button,
    ]);
    const barWithMenu = html(
      'div',
      { class: 'bar-holder' },
      this.stick,
      this.bar.element,
      this.menu.element,
    );
    this.timeline = new Timeline(player);
    const controls = html(
      'div',
      { class: 'controls' },
      this.timeline.element,
      barWithMenu,
      this.mapHolder,
    );
    const parts = [...this.notices.elements, this.stats.element, this.clipEditor.element, controls];
    this.element = html('div', { class: 'overlay' }, ...parts);

    player.addEventListener('keydown', (event) => this.press(event));
    for (const type of ['fullscreenchange', 'seeking'])
      player.addEventListener(type, () => this.update());
    player.addEventListener('pointerdown', (event) => {
      if (!event.composedPath().includes(barWithMenu)) this.menu.show(false);
    });
    for (const type of ['pointermove', 'pointerdown', 'keydown', 'focusin']) {
      player.addEventListener(type, () => this.wake());
    }
  }

  showState(trouble?: Trouble, limitation?: Trouble): void {
    const { state, paused } = this.player;
    this.element.dataset.state = state;
    this.element.classList.toggle('paused', paused);
    this.element.classList.toggle('troubled', trouble !== undefined);
    this.notices.showState(state, trouble, limitation);
    if (state === 'idle') this.stats.show(false);
    this.update();
    this.wake();
  }

  showRig(region?: Area): void {
    const hasChoice = region !== undefined && region.catalog.views.length > 1;
    this.map = hasChoice
      ? new RigMap(region, (view) => this.steer((navigator) => navigator.jumpTo(view)))
      : undefined;
    const hadFocus = this.mapHolder.matches(':focus-within');
    this.mapHolder.replaceChildren(...(this.map ? [this.map.element] : []));
    if (hadFocus) this.player.focus();
    this.bar.showView(region?.catalog.views[0].name ?? '');
    if (region) this.timeline.fps = region.catalog.fps;
    this.menu.showRig(region?.catalog);
    this.clipEditor.showRig(region);
    this.stats.catalog = region?.catalog;
    const isFree = region?.isContinuous && !this.player.limitation;
    this.isRoom = region instanceof Room;
    this.isContinuous = Boolean(isFree);
    const drawsViewpoints = region !== undefined && !this.player.limitation;
    this.stick.hidden = !(this.isRoom && drawsViewpoints);
    this.phoneLook.offer(!this.stick.hidden);
    void this.headset.offer(drawsViewpoints);
    const onRails = isFree ? 'Drag to move around' : hasChoice ? 'Drag to change camera' : '';
    const inRoom = isFree ? 'Drag to look around, and walk with the stick or the keys' : '';
    this.hint = this.isRoom ? inRoom : onRails;
    this.displays = drawsViewpoints ? region.catalog.displays : undefined;
    this.update();
  }

  showCamera(camera: CameraFile): void {
    if (this.map) this.bar.showView(this.map.show(camera).name);
  }

  private update(): void {
    this.bar.update(
      this.isRoom ? !this.player.limitation : this.isContinuous || this.map !== undefined,
    );
    this.menu.update(this.stats.isOpen);
    this.notices.showHint(hasFixedViewpoint(this.displays, this.player.display) ? '' : this.hint);
  }

  /** Shows the controls, which fade when the viewer rests. */
  private wake(): void {
    this.element.classList.remove('resting');
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.element.classList.add('resting'), REST_AFTER_MS);
  }

  private toggleStatistics(): void {
    if (this.stats.element.matches(':focus-within')) this.player.focus();
    this.stats.show(!this.stats.isOpen);
    this.update();
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [target] = event.composedPath();
    // Buttons take the space bar; sliders, radio buttons and scrolling panels take the arrows too.
    const takesArrows =
      target instanceof HTMLInputElement ||
      target instanceof HTMLSelectElement ||
      target === this.stats.element;
    if (
      event.key === ' '
        ? target !== this.player && target !== this.timeline.slider
        : takesArrows && event.key.startsWith('Arrow')
    )
      return;
    const move = (this.isRoom ? roomMoveForKey(event) : undefined) ?? moveForKey(event);
    const command = this.commandFor(event.key.toLowerCase());
    const inTime = this.timeline.commandFor(event.key.toLowerCase());
    if (move) this.steer(move);
    else if (inTime) inTime();
    else if (!command) return;
    else if (!event.repeat) command();
    event.preventDefault();
  }

  private commandFor(key: string): (() => void) | undefined {
    const { commands } = this;
    const byKey: Partial<Record<string, () => void>> = {
      ' ': commands.pause,
      k: commands.pause,
      m: commands.mute,
      // Among 360° cameras S walks backward.
      [this.isRoom ? 't' : 's']: commands.sweep,
      f: commands.fullScreen,
      i: () => this.toggleStatistics(),
      ...(this.menu.isOpen && { escape: () => this.menu.show(false) }),
    };
    return byKey[key] ?? this.clipEditor.commandFor(key);
  }
}

import type { RingsidePlayer } from '../model/api';
import { messageOf } from '../model/trouble';
import { iconButton } from './icons';

/** Shown only where the browser has a headset. */
export class HeadsetButton {
  readonly element = iconButton('Watch in a headset', 'headset', () => this.toggle());
  private isOfUse = false;

  constructor(
    private readonly player: RingsidePlayer,
    private readonly announce: (news: string) => void,
  ) {
    this.element.hidden = true;
    const show = () => this.element.setAttribute('aria-pressed', String(player.inHeadset));
    player.addEventListener('headsetchange', show);
    // One may have been plugged in since.
    player.addEventListener('pointerenter', () => void this.offer(this.isOfUse));
  }

  async offer(isOfUse: boolean): Promise<void> {
    this.isOfUse = isOfUse;
    const isThere =
      isOfUse && (await navigator.xr?.isSessionSupported('immersive-vr').catch(() => false));
    this.element.hidden = !(isThere && this.isOfUse);
  }

  private toggle(): void {
    if (this.player.inHeadset) {
      this.player.exitHeadset();
      return;
    }
    this.player.enterHeadset().catch((error: unknown) => {
      this.announce(`The headset did not start: ${messageOf(error)}`);
    });
  }
}

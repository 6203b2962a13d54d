import { RingsidePlayer } from './player';

export type { CameraFile } from '../model/camera';
export type { PlayerState } from './notices';
export type { PlayerStats } from './session';
export type { Snapshot } from './snapshots';
export { RingsidePlayer };

declare global {
  interface HTMLElementTagNameMap {
    'ringside-player': RingsidePlayer;
  }
}

// A page may load the module from more than one server.
if (!customElements.get('ringside-player'))
  customElements.define('ringside-player', RingsidePlayer);

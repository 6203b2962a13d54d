import { RingsidePlayer } from './player';

export type { CameraFile, PlayerState, PlayerStats, Quality, Snapshot } from '../model/api';
export { RingsidePlayer };

// A page may load the module from more than one server.
if (!customElements.get('ringside-player'))
  customElements.define('ringside-player', RingsidePlayer);

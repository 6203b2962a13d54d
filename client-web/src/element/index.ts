export type { CameraFile } from '../model/camera';

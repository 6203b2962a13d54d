// Functions that run in a page, and so may use nothing around them.
import type { CameraFile } from '../../../src/element';

export async function snapshotInPage(camera?: CameraFile) {
  const snapshot = await document.querySelector('ringside-player')?.snapshot(camera);
  if (!snapshot) throw new Error('The page has no player.');
  const reader = new FileReader();
  reader.readAsDataURL(snapshot.png);
  await new Promise((resolve) => (reader.onload = resolve));
  return { base64: (reader.result as string).split(',')[1], frame: snapshot.frame };
}

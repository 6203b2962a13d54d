import { checkedCamera } from '../model/camera-check';
import type { Catalog } from '../model/catalog';
import { FormatError } from './fields';

const FORMAT_VERSION = 1;

/** The catalog that a text message holds, if any. The server's complaint is thrown. */
export function readCatalog(text: string): Catalog | undefined {
  const message = JSON.parse(text) as { type?: string; message?: string; catalog?: Catalog };
  if (message.type === 'error') throw new FormatError(message.message);
  if (message.type !== 'catalog') return undefined;
  const { catalog } = message;
  if (catalog?.version !== FORMAT_VERSION) {
    throw new FormatError(
      `the stream has format version ${catalog?.version ?? 'none'}, and this player reads version ${FORMAT_VERSION}`,
    );
  }
  const [near, far] = catalog.depthRange;
  if (!(catalog.views.length > 0 && catalog.tracks.length > 0 && near > 0 && far > near)) {
    throw new FormatError('the catalog lacks views, tracks or a depth range');
  }
  for (const view of catalog.views) checkedCamera(view.camera);
  return catalog;
}

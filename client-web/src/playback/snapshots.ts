import type { DecodedInstant } from '../decode/protocol';
import type { Snapshot } from '../model/api';
import type { CameraFile } from '../model/camera';
import { HALF, type Catalog } from '../model/catalog';
import { viewsFor } from '../render/view-choice';
import type { Screen } from './screen';

interface Request {
  /** Left out, it is the viewer's camera. */
  readonly camera?: CameraFile;
  readonly resolve: (snapshot: Promise<Snapshot>) => void;
  readonly reject: (reason: Error) => void;
}

/** Snapshots that wait for their views. They take turns, so that many never fetch the whole rig. */
export class Snapshots {
  /** Whether half-size views will do, or those of full size are waited for. */
  takesHalf = false;
  private readonly requests: Request[] = [];

  get arePending(): boolean {
    return this.requests.length > 0;
  }

  request(camera?: CameraFile): Promise<Snapshot> {
    return new Promise((resolve, reject) => this.requests.push({ camera, resolve, reject }));
  }

  viewsNeeded(catalog: Catalog, viewer: CameraFile): string[] {
    return this.arePending ? viewsFor(catalog, this.requests[0].camera ?? viewer) : [];
  }

  /** Takes those that the instant has the views for, and says whether it used the screen. */
  take(screen: Screen, catalog: Catalog, instant: DecodedInstant, viewer: CameraFile): boolean {
    const before = this.requests.length;
    while (this.arePending && !screen.isLost) {
      const { camera = viewer, resolve } = this.requests[0];
      const needed = viewsFor(catalog, camera);
      const views = instant.views.filter(
        ({ name, rendition }) => needed.includes(name) && (rendition !== HALF || this.takesHalf),
      );
      if (views.length < needed.length) break;
      this.requests.shift();
      const capture = async () => {
        screen.load(views);
        return { png: await screen.snapshot(camera), frame: instant.stamp.frame };
      };
      resolve(capture());
    }
    return this.requests.length < before;
  }

  abandon(reason: Error): void {
    for (const { reject } of this.requests.splice(0)) reject(reason);
  }
}

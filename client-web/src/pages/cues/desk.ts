import { ask, pictureOf, type Labels, type Project, type Subject } from './api';

export interface Shown {
  readonly labels: Labels;
  readonly picture: ImageBitmap;
}

/** The project as the server has it, and the frame that is being looked at. */
export class Desk {
  shown?: Shown;
  /** The frame asked for, which `shown` catches up with. */
  frame = 0;
  /** While objects are being followed towards `frame`, how far that has got. */
  followedTo?: number;
  trouble = '';
  private chosenId?: number;
  private tasks = 0;
  private queue = Promise.resolve();
  private editsWaiting = 0;
  private isStale = true;
  private readonly listeners: (() => void)[] = [];

  constructor(public project: Project) {}

  get isBusy(): boolean {
    return this.tasks > 0;
  }

  /** The object that the tools work on. */
  get subject(): Subject | undefined {
    const { objects } = this.project;
    return objects.find(({ id }) => id === this.chosenId) ?? objects.at(-1);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** With no id, the newest object. */
  choose(id?: number): void {
    this.chosenId = id;
    this.changed();
  }

  goTo(frame: number): Promise<void> {
    this.frame = Math.min(Math.max(Math.round(frame), 0), this.project.frames - 1);
    return this.inTurn(() => this.catchUp());
  }

  /** Edits the frame on the screen and the chosen object. It resolves once the result is shown. */
  edit(type: string, fields: object = {}): Promise<void> {
    const frame = this.shown?.labels.frame ?? 0;
    const object = this.subject?.id;
    this.frame = frame;
    this.editsWaiting++;
    return this.inTurn(async () => {
      this.editsWaiting--;
      // The first stroke makes the first object, which those that were drawn meanwhile belong to.
      const body = { frame, object: object ?? this.subject?.id, ...fields, type };
      this.project = await ask<Project>('edit', body);
      this.isStale = true;
      await this.catchUp();
    });
  }

  /** Once all that has been asked for is done. */
  settled(): Promise<void> {
    return this.queue;
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    this.tasks++;
    this.trouble = '';
    this.changed();
    this.queue = this.queue
      .then(task)
      .catch((error: unknown) => {
        this.trouble = error instanceof Error ? error.message : String(error);
      })
      .finally(() => {
        this.tasks--;
        this.followedTo = undefined;
        this.changed();
      });
    return this.queue;
  }

  /** Gives way to an edit, which ends by catching up itself. */
  private async catchUp(): Promise<void> {
    while (this.isStale || (this.shown?.labels.frame !== this.frame && this.editsWaiting === 0)) {
      const { frame, shown } = this;
      const labels = await ask<Labels | { followedTo: number }>(`frames/${frame}`);
      if ('followedTo' in labels) {
        this.followedTo = labels.followedTo;
      } else {
        const picture = shown?.labels.frame === frame ? shown.picture : await pictureOf(frame);
        if (picture !== shown?.picture) shown?.picture.close();
        this.shown = { labels, picture };
        this.isStale = false;
      }
      this.changed();
    }
  }
}

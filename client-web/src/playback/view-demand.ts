/** A viewer who rocks to and fro past a camera should not fetch its view each time. */
const LINGER_MS = 1000;
const MOST_LINGERING = 1;

/** The views to receive: those needed now, and the one needed last for a moment longer. */
export class ViewDemand {
  views: readonly string[] = [];
  private readonly lastNeededMs = new Map<string, number>();

  update(needed: readonly string[], nowMs: number): void {
    for (const view of needed) this.lastNeededMs.set(view, nowMs);
    const lingering = [...this.lastNeededMs]
      .filter(([view, lastMs]) => !needed.includes(view) && nowMs - lastMs < LINGER_MS)
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_LINGERING);
    this.views = [...new Set(needed), ...lingering.map(([view]) => view)];
  }
}

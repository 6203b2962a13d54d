import type { Report } from './report';
import { StreamPanel } from './stream-panel';

const REFRESH_MS = 1000;
const PATIENCE_MS = 5000;

const panels = new Map<string, StreamPanel>();

function show(reports: readonly Report[]): void {
  const names = reports.map(({ name }) => name);
  if (JSON.stringify(names) !== JSON.stringify([...panels.keys()])) {
    panels.clear();
    for (const name of names) panels.set(name, new StreamPanel(name));
    document
      .getElementById('reports')
      ?.replaceChildren(...[...panels.values()].map(({ element }) => element));
  }
  for (const report of reports) panels.get(report.name)?.show(report);
}

/** Stale figures must never pass for live ones, so they are dimmed under the message. */
function say(trouble: string): void {
  const line = document.getElementById('trouble');
  if (line && line.textContent !== trouble) line.textContent = trouble;
  document.body.classList.toggle('stale', trouble !== '');
}

async function refresh(): Promise<void> {
  try {
    const answer = await fetch('api/status', { signal: AbortSignal.timeout(PATIENCE_MS) });
    show((await answer.json()) as Report[]);
    say('');
  } catch {
    say('The server cannot be reached, so these figures are old. This page keeps trying.');
  }
  setTimeout(() => void refresh(), REFRESH_MS);
}

void refresh();

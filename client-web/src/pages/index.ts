import { html } from '../element/dom';

/** An entry of `api/streams`. */
interface Stream {
  readonly name: string;
  readonly ready: boolean;
  readonly views?: readonly string[];
  readonly size?: readonly number[];
  readonly fps?: number;
}

const REFRESH_MS = 5000;

let listed = '';

function summary({ ready, views, size, fps }: Stream): string {
  if (!ready || !views || !size || !fps) return 'Waiting for its cameras';
  const cameras = views.length === 1 ? '1 camera' : `${views.length} cameras`;
  return `${cameras} · ${size.join('×')} · ${Number(fps.toFixed(2))}\u00a0fps`;
}

function card(stream: Stream): HTMLElement {
  const link = html(
    'a',
    { href: `watch/${encodeURIComponent(stream.name)}` },
    html('h2', {}, stream.name),
    html('p', {}, summary(stream)),
    html('span', { class: 'go' }, 'Watch'),
  );
  return html('li', {}, link);
}

/** Leaves the page alone when nothing has changed, which keeps the keyboard's focus. */
function show(streams: readonly Stream[], news: string): void {
  const cards = streams.map(card);
  const listing = cards.map(({ outerHTML }) => outerHTML).join() + news;
  if (listing === listed) return;
  listed = listing;
  document.getElementById('streams')?.replaceChildren(...cards);
  document.getElementById('news')?.replaceChildren(news);
}

async function refresh(): Promise<void> {
  try {
    const answer = await fetch('api/streams', { signal: AbortSignal.timeout(REFRESH_MS) });
    const streams = (await answer.json()) as Stream[];
    show(
      streams,
      streams.length > 0 ? '' : 'No stream is running. One that starts will appear here.',
    );
  } catch {
    show([], 'The server cannot be reached. This page keeps trying.');
  }
  setTimeout(() => void refresh(), REFRESH_MS);
}

void refresh();

import { html } from '../dom';

/** An entry of `api/streams`. */
interface Stream {
  readonly name: string;
  readonly ready: boolean;
  readonly ended?: boolean;
  readonly live?: boolean;
  readonly sound?: boolean;
  readonly views?: readonly string[];
  readonly size?: readonly number[];
  readonly fps?: number;
}

const REFRESH_MS = 2000;
const TIMEOUT_MS = 5000;

/** A token in the page's address shows its private stream, and is passed on. */
const token = new URLSearchParams(location.search).get('token');
const query = token ? `?token=${encodeURIComponent(token)}` : '';

let listed = '';

function summary({ ready, views, size, fps, sound }: Stream): string {
  if (!ready || !views || !size || !fps) return 'Waiting for its cameras';
  const cameras = views.length === 1 ? '1 camera' : `${views.length} cameras`;
  return `${cameras} · ${size.join('×')} · ${Number(fps.toFixed(2))}\u00a0fps${sound ? ' · sound' : ''}`;
}

function card(stream: Stream): HTMLElement {
  const playing = stream.live === false ? 'recorded' : 'live';
  const state = stream.ended ? 'ended' : stream.ready ? playing : 'soon';
  const badge = html('span', { class: `badge ${state}` }, state);
  const path = `streams/${encodeURIComponent(stream.name)}/thumbnail.jpg${query ? `${query}&` : '?'}`;
  const link = html(
    'a',
    { href: `watch/${encodeURIComponent(stream.name)}${query}` },
    html('div', { class: 'thumbnail', ...(stream.ready && { 'data-path': path }) }, badge),
    html('h2', {}, stream.name),
    html('p', {}, summary(stream)),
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

/** The new picture replaces the old one only when it is ready, so that nothing flickers. */
async function renewThumbnail(holder: HTMLElement): Promise<void> {
  const { top, bottom } = holder.getBoundingClientRect();
  if (bottom < 0 || top > innerHeight || holder.dataset.loading) return;
  holder.dataset.loading = 'true';
  const image = html('img', { alt: '', src: `${holder.dataset.path ?? ''}at=${Date.now()}` });
  try {
    await image.decode();
    holder.querySelector('img')?.remove();
    holder.prepend(image);
  } catch {
    // The last one stays until the next try.
  }
  delete holder.dataset.loading;
}

async function refresh(): Promise<void> {
  try {
    const answer = await fetch(`api/streams${query}`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const streams = (await answer.json()) as Stream[];
    show(
      streams,
      streams.length > 0 ? '' : 'No stream is running. One that starts will appear here.',
    );
  } catch {
    show([], 'The server cannot be reached. This page keeps trying.');
  }
  for (const holder of document.querySelectorAll<HTMLElement>('[data-path]')) {
    void renewThumbnail(holder);
  }
  // A hidden page gets no display frames, and so asks for nothing.
  setTimeout(() => requestAnimationFrame(() => void refresh()), REFRESH_MS);
}

void refresh();

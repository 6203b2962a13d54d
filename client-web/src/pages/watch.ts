/** Browsers limit how often the address may change. */
const SETTLE_MS = 400;

const segment = location.pathname.slice(location.pathname.lastIndexOf('/') + 1);

function streamName(): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

document.title = `${streamName()} · Ringside`;
document.querySelector('h1')?.append(streamName());
const player = document.querySelector('ringside-player');
player?.setAttribute('viewpoint', location.hash);
player?.setAttribute('display', new URLSearchParams(location.search).get('display') ?? 'flat');
player?.setAttribute('src', `ws/${segment}${location.search}`);
addEventListener('hashchange', () => player?.setAttribute('viewpoint', location.hash));

// The address follows the viewer, so that copying it or reloading keeps the viewpoint.
let start: string | undefined;
let settling: ReturnType<typeof setTimeout> | undefined;
player?.addEventListener('camerachange', () => {
  start ??= player.viewpoint;
  clearTimeout(settling);
  if (player.viewpoint === start && !location.hash) return;
  const address = `${location.pathname}${location.search}#${player.viewpoint}`;
  settling = setTimeout(() => history.replaceState(null, '', address), SETTLE_MS);
});

// The keys differ among 360° cameras, whose viewpoints read differently too.
player?.addEventListener('camerachange', () => {
  if (player.viewpoint.startsWith('camera=')) return;
  const isRoom = player.viewpoint.startsWith('stand=');
  for (const keys of document.querySelectorAll<HTMLElement>('.keys')) {
    keys.hidden = keys.classList.contains('room') !== isRoom;
  }
});

// Keys then work without a click first.
void customElements
  .whenDefined('ringside-player')
  .then(() => player?.focus({ focusVisible: false }));

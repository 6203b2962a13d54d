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
player?.setAttribute('src', `ws/${segment}`);
// Keys then work without a click first.
void customElements
  .whenDefined('ringside-player')
  .then(() => player?.focus({ focusVisible: false }));

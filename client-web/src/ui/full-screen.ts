const FILLS_WINDOW = 'data-fills-window';

export function isFullScreen(player: HTMLElement): boolean {
  return player.hasAttribute(FILLS_WINDOW) || isNativelyFull(player);
}

/** An iPhone gives the screen to nothing but a `<video>`, so there the player fills the window. */
export function toggleFullScreen(player: HTMLElement): void {
  if (isNativelyFull(player)) void document.exitFullscreen();
  else if (document.fullscreenEnabled) player.requestFullscreen().catch(() => {});
  else player.toggleAttribute(FILLS_WINDOW);
}

function isNativelyFull(player: HTMLElement): boolean {
  return (player.getRootNode() as Document | ShadowRoot).fullscreenElement === player;
}

/** The WebSocket address that a `src` means, which may be relative or start with http. */
export function socketAddress(src: string, base: string): string | undefined {
  try {
    const url = new URL(src, base);
    url.hash = '';
    return /^(http|ws)s?:$/.test(url.protocol) ? url.href.replace(/^http/, 'ws') : undefined;
  } catch {
    return undefined;
  }
}

/** Where the same server describes the stream of a socket. */
export const statusAddress = (socket: string): string => beside(socket, 'api/streams');

export const watchAddress = (socket: string): string => beside(socket, 'watch');

/** One view as an endless MP4 file. */
export function videoAddress(socket: string, view: string): string {
  return beside(socket, 'streams', `/${encodeURIComponent(view)}.mp4`);
}

/** The socket on which the stream's recording plays. */
export function replayAddress(socket: string): string {
  const url = new URL(socket);
  url.searchParams.set('replay', '1');
  return url.href;
}

/** Where a path file is posted for its clip. */
export const clipAddress = (socket: string): string => beside(socket, 'streams', '/clip.mp4');

/** Another route of the same stream, under any path prefix, and with the same token. */
function beside(socket: string, route: string, rest = ''): string {
  const url = new URL(socket.replace(/^ws/, 'http'));
  url.searchParams.delete('replay');
  url.pathname = url.pathname.replace(/\/ws\/([^/]*)$/, (_, name) => `/${route}/${name}${rest}`);
  return url.href;
}

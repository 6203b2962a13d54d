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

/** Where the same server describes the stream of a socket, under any path prefix. */
export function statusAddress(socket: string): string {
  const url = new URL(socket.replace(/^ws/, 'http'));
  url.pathname = url.pathname.replace(/\/ws\/([^/]*)$/, '/api/streams/$1');
  return url.href;
}

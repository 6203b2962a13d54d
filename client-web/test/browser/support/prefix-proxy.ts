import { once } from 'node:events';
import { createServer, request, type IncomingMessage } from 'node:http';
import { connect, type AddressInfo } from 'node:net';

/** A web server that has another under a path, which it strips, as nginx's `proxy_pass` does. */
export async function prefixProxy(prefix: string, origin: string) {
  const port = Number(new URL(origin).port);
  const inner = ({ url }: IncomingMessage) =>
    url?.startsWith(`${prefix}/`) ? url.slice(prefix.length) : '/outside-the-prefix';
  const server = createServer((asked, answer) => {
    const { method, headers } = asked;
    const passed = request(
      { host: '127.0.0.1', port, path: inner(asked), method, headers },
      (got) => got.pipe(answer.writeHead(got.statusCode ?? 502, got.headers)),
    );
    asked.pipe(passed.on('error', () => answer.destroy()));
  });
  server.on('upgrade', (asked: IncomingMessage, viewer) => {
    const headers = Object.entries(asked.headers).map(
      ([name, value]) => `${name}: ${String(value)}`,
    );
    const behind = connect(port, '127.0.0.1');
    behind.write([`GET ${inner(asked)} HTTP/1.1`, ...headers, '', ''].join('\r\n'));
    viewer
      .on('error', () => behind.destroy())
      .pipe(behind.on('error', () => viewer.destroy()))
      .pipe(viewer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const root = `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`;
  return { root, close: () => server.close().closeAllConnections() };
}

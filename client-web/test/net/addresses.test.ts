import { expect, test } from 'vitest';
import { socketAddress, statusAddress, videoAddress } from '../../src/net/addresses';

test.each([
  ['ws/demo', 'wss://example.org/live/ws/demo'],
  ['http://127.0.0.1:8080/ws/main hall#top', 'ws://127.0.0.1:8080/ws/main%20hall'],
  ['wss://other.example/ws/demo', 'wss://other.example/ws/demo'],
  ['rtsp://camera/1', undefined],
  ['http://', undefined],
])('the src %s means the socket %s', (src, socket) => {
  expect(socketAddress(src, 'https://example.org/live/')).toBe(socket);
});

test('a stream’s status lies under the same prefix as its socket', () => {
  expect(statusAddress('wss://example.org/ws/ws/ws')).toBe('https://example.org/ws/api/streams/ws');
});

test('a view’s name stays one part of its video’s address', () => {
  expect(videoAddress('ws://host/ws/a%20$1', 'left/$&?')).toBe(
    'http://host/streams/a%20$1/left%2F%24%26%3F.mp4',
  );
});

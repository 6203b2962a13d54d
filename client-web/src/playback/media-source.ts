import { joinBytes } from '../model/bytes';

const KEPT_SECONDS = 10;
/** The file's `moov` box, which names its tracks, lies well within this. */
const HEAD_BYTES = 4096;

/** Plays an endless fragmented MP4 file where `<video>` alone will not. It ends when the file does. */
export async function feedMediaSource(video: HTMLVideoElement, url: string, signal: AbortSignal) {
  // iPhones have only the managed kind.
  const kinds = globalThis as { ManagedMediaSource?: typeof MediaSource };
  const source = new (kinds.ManagedMediaSource ?? MediaSource)();
  video.src = URL.createObjectURL(source);
  await next(source, 'sourceopen');
  URL.revokeObjectURL(video.src);

  const answer = await fetch(url, { signal });
  const reader = answer.ok ? answer.body?.getReader() : undefined;
  if (!reader) return;
  let head: Uint8Array = new Uint8Array();
  let buffer: SourceBuffer | undefined;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    if (!buffer) head = joinBytes(head, read.value);
    if (!buffer && head.length < HEAD_BYTES) continue;
    const bytes = buffer ? read.value : head.slice();
    buffer ??= source.addSourceBuffer(typeOf(head));
    buffer.appendBuffer(bytes);
    await next(buffer, 'updateend');
    await followBuffer(video, buffer);
  }
}

/** Steps over holes, at the start and where the server skipped, and lets go of the past. */
async function followBuffer(video: HTMLVideoElement, buffer: SourceBuffer): Promise<void> {
  const { buffered } = buffer;
  if (buffered.length === 0) return;
  const latestStart = buffered.start(buffered.length - 1);
  if (video.currentTime < latestStart && !video.seeking) video.currentTime = latestStart;
  if (video.currentTime - buffered.start(0) < 2 * KEPT_SECONDS) return;
  buffer.remove(0, video.currentTime - KEPT_SECONDS);
  await next(buffer, 'updateend');
}

function typeOf(head: Uint8Array): string {
  const hasSound = new TextDecoder('latin1').decode(head.subarray(0, HEAD_BYTES)).includes('mp4a');
  return `video/mp4; codecs="avc1.640028${hasSound ? ', mp4a.40.2' : ''}"`;
}

function next(target: EventTarget, type: string): Promise<unknown> {
  return new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
}

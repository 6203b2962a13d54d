/** The frames of a stream that are recorded, both ends included. */
export interface Span {
  readonly first: number;
  readonly last: number;
  /** False for a finished recording. */
  readonly live: boolean;
  /** Whether the recording keeps up with the live stream, which a full disk ends. */
  readonly growing: boolean;
}

/** A span as `<video>` gives its `seekable`: one range in seconds, or none. */
export function timeRanges(span: Span | undefined, fps: number): TimeRanges {
  const only = (index: number) => {
    if (span && index === 0) return span;
    throw new DOMException(`There is no range ${index}.`, 'IndexSizeError');
  };
  return {
    length: span ? 1 : 0,
    start: (index) => only(index).first / fps,
    end: (index) => (only(index).last + 1) / fps,
  };
}

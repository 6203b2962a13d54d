package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/** Lets FFmpeg read a Java stream, with no socket or file between them. */
final class StreamInput implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 15;
  private static final Map<Long, StreamInput> INPUTS = new ConcurrentHashMap<>();

  /** One for all inputs, as in {@link Interruption}. */
  private static final Read_packet_Pointer_BytePointer_int READER =
      new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer key, BytePointer target, int room) {
          StreamInput input = INPUTS.get(key.address());
          return input == null ? AVERROR_EXIT : input.read(target, room);
        }
      };

  private final BytePointer key = new BytePointer(1L);
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private final InputStream bytes;
  private final AVIOContext io;

  StreamInput(AVFormatContext input, InputStream bytes) {
    this.bytes = bytes;
    INPUTS.put(key.address(), this);
    io =
        avio_alloc_context(
            new BytePointer(av_malloc(BUFFER_BYTES)), BUFFER_BYTES, 0, key, READER, null, null);
    input.pb(io);
  }

  private int read(BytePointer target, int room) {
    try {
      int count = bytes.read(buffer, 0, Math.min(room, buffer.length));
      if (count < 0) {
        return AVERROR_EOF;
      }
      target.put(buffer, 0, count);
      return count;
    } catch (IOException e) {
      return AVERROR_EXIT;
    }
  }

  @Override
  public void close() {
    if (INPUTS.remove(key.address(), this)) {
      av_free(io.buffer()); // FFmpeg may have replaced the one that it was given.
      avio_context_free(io);
      key.close();
    }
  }
}

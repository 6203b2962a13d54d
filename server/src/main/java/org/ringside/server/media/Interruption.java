package org.ringside.server.media;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/** Lets a condition end FFmpeg's blocking calls on one input. */
final class Interruption implements AutoCloseable {
  private static final Map<Long, BooleanSupplier> CONDITIONS = new ConcurrentHashMap<>();

  /** One for all inputs, because JavaCPP has only ten native slots for a callback class. */
  private static final AVIOInterruptCB.Callback_Pointer CALLBACK =
      new AVIOInterruptCB.Callback_Pointer() {
        @Override
        public int call(Pointer key) {
          return CONDITIONS.getOrDefault(key.address(), () -> true).getAsBoolean() ? 1 : 0;
        }
      };

  private static final long FAREWELL_NANOS = 200_000_000;

  private final BytePointer key = new BytePointer(1L);

  Interruption(AVFormatContext input, BooleanSupplier shouldStop) {
    CONDITIONS.put(key.address(), shouldStop);
    input.interrupt_callback().callback(CALLBACK).opaque(key);
  }

  /** Gives closing a moment, however the condition stands, so that RTSP can end its session. */
  void allowFarewell() {
    long startNanos = System.nanoTime();
    CONDITIONS.replace(key.address(), () -> System.nanoTime() - startNanos > FAREWELL_NANOS);
  }

  @Override
  public void close() {
    CONDITIONS.remove(key.address());
    key.close();
  }
}

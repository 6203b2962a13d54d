package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.StreamSink;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.KeyFrameSelector;
import org.ringside.server.coding.MultiviewEncoder;
import org.ringside.server.coding.ViewPictures;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.Threads;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.metrics.StageTimers;

/**
 * Codes a source's views into a sink. {@code encode}, {@code serve} and {@code demo} all run this;
 * the source sets the pace.
 */
public final class Pipeline implements ViewPictures, AutoCloseable {
  /**
   * Keeps the cores busy while anchors wait for each other. When it is full the source waits, so
   * that a live one drops instants before any work is spent on them.
   */
  private static final int QUEUED_INSTANTS = 2;

  private record Work(Lineup lineup, ViewInstant instant) {}

  private final ViewSource source;
  private final MultiviewEncoder encoder;
  private final Timer encodeTime;
  private final BlockingQueue<Optional<Work>> queue = new ArrayBlockingQueue<>(QUEUED_INSTANTS);
  private volatile @Nullable Throwable sourceFailure;
  private @Nullable ViewInstant current;
  private @Nullable KeyFrameSelector selector;

  /** The source stays the caller's to close. */
  public Pipeline(
      ViewSource source, CodingSettings settings, StreamSink sink, MeterRegistry metrics) {
    this.source = source;
    // A lone instant has no later group for a plate to serve.
    CodingSettings fitted = source.frameCount() == 1 ? settings.withPlateInterval(0) : settings;
    encoder = new MultiviewEncoder(source.name(), source.lineup(), fitted, sink);
    encodeTime = StageTimers.of(metrics, source.name(), "encode");
  }

  public MultiviewEncoder encoder() {
    return encoder;
  }

  /** Codes whole groups at a time, from their best anchors. The sink cannot ask for pictures. */
  public void selectKeyFrames(KeyFrameSelector.Search search) {
    selector =
        search == KeyFrameSelector.Search.FIRST ? null : new KeyFrameSelector(encoder, search);
  }

  /** The position of each group's anchor; empty unless they were searched for. */
  public List<Integer> anchors() {
    return selector == null ? List.of() : selector.anchors();
  }

  /** For the sink, while it is being given an instant. */
  @Override
  public Picture colour(int viewIndex) {
    return Objects.requireNonNull(current).colours().get(viewIndex);
  }

  @Override
  public DepthMap depth(int viewIndex) {
    return Objects.requireNonNull(current).depths().get(viewIndex);
  }

  /** Runs until the source ends or this thread is interrupted. */
  public void run() throws InterruptedException {
    Thread reader = Threads.daemon("views", this::readAhead);
    reader.start();
    try {
      for (Optional<Work> next = queue.take(); next.isPresent(); next = queue.take()) {
        try (ViewInstant instant = next.get().instant()) {
          encode(next.get().lineup(), instant);
        }
      }
      if (selector != null && sourceFailure == null) {
        selector.flush();
      }
    } finally {
      reader.interrupt();
      Threads.awaitEnd(reader);
    }
    if (sourceFailure instanceof Error e) {
      throw e;
    }
    if (sourceFailure instanceof RuntimeException e) {
      throw e;
    }
  }

  private void encode(Lineup lineup, ViewInstant instant) throws InterruptedException {
    if (selector != null) {
      selector.add(lineup, instant);
      return;
    }
    current = instant;
    encoder.expect(lineup);
    encodeTime.record(() -> encoder.encode(instant));
  }

  private void readAhead() {
    try {
      try {
        for (ViewInstant next = source.next(); next != null; next = source.next()) {
          queue.put(Optional.of(new Work(source.lineup(), next)));
        }
      } catch (RuntimeException | Error e) {
        sourceFailure = e;
      }
      queue.put(Optional.empty());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // Nobody takes from the queue any more.
    }
  }

  @Override
  public void close() {
    encoder.close();
    if (selector != null) {
      selector.close();
    }
  }
}

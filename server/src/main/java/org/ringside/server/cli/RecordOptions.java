package org.ringside.server.cli;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.recording.Disk;
import org.ringside.server.recorder.Recorder;
import org.ringside.server.recorder.Retention;
import org.ringside.server.recorder.Takes;
import org.ringside.server.show.LiveCoding;
import org.ringside.server.show.LiveStream;
import org.ringside.server.show.RecordedStream;
import picocli.CommandLine.Option;

/** The options with which a server records its streams. */
final class RecordOptions {
  private static final Logger LOG = Logger.getLogger(RecordOptions.class.getName());
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?) ?([a-z]*)");

  private static final Pattern SIZE_UNIT = Pattern.compile("(?:([kmgt])(i?))?b?");
  private static final long LEAST_BYTES = 100_000;

  @Option(
      names = "--record",
      paramLabel = "DIR",
      description = "Record each stream into a new folder DIR/STREAM/TIME, and let viewers rewind.")
  @Nullable Path folder;

  @Option(
      names = "--record-max-age",
      paramLabel = "TIME",
      description = "Delete what these streams recorded longer ago, such as 90s, 30m, 12h or 7d.")
  @Nullable String maxAge;

  @Option(
      names = "--record-max-size",
      paramLabel = "SIZE",
      description = "Delete these streams' oldest recordings beyond a total such as 500M or 2T.")
  @Nullable String maxSize;

  private @Nullable Retention retention;

  void check() {
    if (folder == null && (maxAge != null || maxSize != null)) {
      throw new InputException("--record-max-age and --record-max-size need --record DIR.");
    }
    retention =
        new Retention(
            maxAge == null ? null : age(maxAge), maxSize == null ? Long.MAX_VALUE : bytes(maxSize));
  }

  /** The stream with its recorder, if it is to have one. A refusal closes the stream. */
  LiveStream recorded(LiveStream stream, LiveCoding coding, MeterRegistry metrics) {
    if (folder == null || !stream.isLive()) {
      return stream;
    }
    Path take;
    try {
      take = Takes.begin(folder, stream.name(), Instant.now());
    } catch (InputException e) {
      stream.close();
      throw e;
    }
    LOG.info(stream.name() + ": recording into " + take);
    Recorder recorder =
        new Recorder(
            stream.name(),
            take,
            Objects.requireNonNull(retention),
            Disk.real(),
            Recorder.USUAL_QUEUE_BYTES,
            metrics);
    return new RecordedStream(stream, recorder, coding);
  }

  static Duration age(String text) {
    return Spans.parse("--record-max-age", text);
  }

  static long bytes(String text) {
    Matcher parts = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
    Matcher unit = SIZE_UNIT.matcher(parts.matches() ? parts.group(2) : "?");
    double bytes = 0;
    if (unit.matches()) {
      int power = unit.group(1) == null ? 0 : "kmgt".indexOf(unit.group(1)) + 1;
      double base = "i".equals(unit.group(2)) ? 1024 : 1000;
      bytes = Double.parseDouble(parts.group(1)) * Math.pow(base, power);
    }
    if (bytes < LEAST_BYTES) {
      throw new InputException(
          "--record-max-size \"%s\" is not a size of 100k or more. Write it as 500M, 20G or 1.5T."
              .formatted(text));
    }
    return Math.round(bytes);
  }
}

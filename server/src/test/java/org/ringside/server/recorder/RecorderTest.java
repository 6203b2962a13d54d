package org.ringside.server.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.PinnedRecording.instantsIn;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.recording.Disk;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.Segments;
import org.ringside.server.hub.Recorded;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.PinnedRecording;

@Timeout(120)
class RecorderTest {
  private static final List<CodedInstant> STREAM = PinnedRecording.repeated(160);
  private static final Instant NOON = Instant.parse("2030-01-02T12:00:00Z");

  @TempDir Path folder;
  private final MeterRegistry metrics = new SimpleMeterRegistry();
  private final AtomicLong freeBytes = new AtomicLong(Long.MAX_VALUE);
  private final Semaphore turn = new Semaphore(1);

  /** Writes what fits and then fails, as a full disk does; or hangs while it has no turn. */
  private final Disk disk =
      file ->
          new FilterOutputStream(Files.newOutputStream(file)) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
              turn.acquireUninterruptibly();
              turn.release();
              int fitting = (int) Math.min(length, freeBytes.get());
              out.write(bytes, from, fitting);
              freeBytes.addAndGet(-fitting);
              if (fitting < length) {
                throw new IOException("No space left on device");
              }
            }
          };

  @Test
  void aFullDiskIsReportedAndRecordingGoesOnAtTheNextGroupWithRoom() throws IOException {
    Path take;
    try (Recorder recorder = start("stage", new Retention(null, Long.MAX_VALUE), 1 << 20)) {
      take = recorder.folder();
      publish(recorder, 0, 10);
      freeBytes.set(20);
      publish(recorder, 10, 18);
      assertThat(recorder.trouble()).contains(take.toString(), "No space left on device");
      assertThat(meter("failing")).isEqualTo(1);
      assertThat(recorder.span()).isEqualTo(new Recorded.Span(0, 9));

      freeBytes.set(Long.MAX_VALUE);
      publish(recorder, 18, 32);
      assertThat(recorder.trouble()).isNull();
      assertThat(meter("dropped.groups")).isEqualTo(3);
    }
    // Frame 20 is predicted from the plates of frame 16, which never reached the disk as a group.
    assertThat(instantsIn(take)).isEqualTo(frames(0, 10, 20, 32));
    assertThat(Segments.in(take)).hasSize(2);
    CommandResult.ringside("decode", take, "-o", folder.resolve("decoded")).succeeded();
  }

  @Test
  void aDiskThatHangsCostsWholeTailsOfGroupsAndNeverHoldsUpTheStream() {
    Path take;
    try (Recorder recorder = start("stage", new Retention(null, Long.MAX_VALUE), 20_000)) {
      take = recorder.folder();
      turn.acquireUninterruptibly();
      STREAM.subList(0, 100).forEach(recorder::publish);
      assertThat(meter("queued.bytes")).isBetween(1.0, 20_000.0);
      assertThat(recorder.trouble()).contains("too slow");
      turn.release();
      Eventually.holds("the queue drains", () -> meter("queued.bytes") == 0);
      publish(recorder, 100, 112);
    }
    List<CodedInstant> kept = instantsIn(take);
    assertThat(kept).startsWith(STREAM.get(0)).containsAll(frames(100, 112)).hasSizeLessThan(40);
    assertThat(STREAM).containsSubsequence(kept);
    CommandResult.ringside("decode", take, "-o", folder.resolve("decoded")).succeeded();
  }

  @Test
  void aSizeLimitHoldsOverStreamsAndEarlierTakesAndSparesAllElse() throws IOException {
    Path earlier = record("stage", new Retention(null, Long.MAX_VALUE));
    Path renamed =
        Files.move(
            record("stage", new Retention(null, Long.MAX_VALUE)), earlier.resolveSibling("final"));
    Path foreign = record("other", new Retention(null, Long.MAX_VALUE));

    Retention limit = new Retention(null, 100_000);
    try (Recorder first = start("stage", limit, 1 << 20);
        Recorder second = start("hall", limit, 1 << 20)) {
      for (int frame = 0; frame < STREAM.size(); frame += 40) {
        publish(first, frame, frame + 40);
        publish(second, frame, frame + 40);
      }
      long bytes = Recording.open(first.folder()).bytes() + Recording.open(second.folder()).bytes();
      assertThat(bytes).isBetween(50_000L, 100_000L);
      int from = (int) second.span().firstFrame();
      assertThat(from).isPositive();
      assertThat(instantsIn(second.folder())).isEqualTo(frames(from, STREAM.size()));
    }
    assertThat(earlier).doesNotExist();
    assertThat(instantsIn(renamed)).isEqualTo(instantsIn(foreign)).isEqualTo(frames(0, 40));
  }

  @Test
  void anAgeLimitDeletesOnlyWhatIsOlder() throws IOException {
    Path old = record("stage", new Retention(null, Long.MAX_VALUE));
    Path recent = record("stage", new Retention(null, Long.MAX_VALUE));
    Files.writeString(old.resolve("notes.txt"), "mine");
    Files.setLastModifiedTime(
        Segments.in(old).get(0), FileTime.from(Instant.now().minus(Duration.ofMinutes(61))));

    record("stage", new Retention(Duration.ofHours(1), Long.MAX_VALUE));
    assertThat(old.toFile().list()).containsExactly("notes.txt");
    assertThat(instantsIn(recent)).hasSize(40);
  }

  @ParameterizedTest
  @CsvSource({"stage, stage", "../up, _._up", "'..', __", "a/b:c, a_b_c", "Bühne 2, Bühne 2"})
  void eachRunGetsANewFolderInsideTheGivenOne(String stream, String expected) {
    assertThat(List.of(Takes.begin(folder, stream, NOON), Takes.begin(folder, stream, NOON)))
        .containsExactly(
            folder.resolve(expected + "/2030-01-02T12-00-00Z"),
            folder.resolve(expected + "/2030-01-02T12-00-00Z-2"));
  }

  private Path record(String stream, Retention retention) {
    try (Recorder recorder = start(stream, retention, 1 << 20)) {
      publish(recorder, 0, 40);
      return recorder.folder();
    }
  }

  private Recorder start(String stream, Retention retention, long maxQueuedBytes) {
    metrics.clear();
    Path take = Takes.begin(folder, stream, NOON);
    Recorder recorder = new Recorder(stream, take, retention, disk, maxQueuedBytes, metrics);
    recorder.announce(PinnedRecording.catalog());
    return recorder;
  }

  /** Waits for each group, so that the disk's state at each is known. */
  private void publish(Recorder recorder, int from, int to) {
    for (int frame = from; frame < to; frame++) {
      recorder.publish(STREAM.get(frame));
      if (frame % 4 == 3 || frame == to - 1) {
        while (recorder.queuedBytes() > 0) {
          LockSupport.parkNanos(200_000);
        }
      }
    }
  }

  private double meter(String name) {
    return metrics.get("ringside.recording." + name).meter().measure().iterator().next().getValue();
  }

  /** From and to, in pairs. */
  private static List<CodedInstant> frames(int... ends) {
    return IntStream.range(0, ends.length / 2)
        .mapToObj(pair -> STREAM.subList(ends[2 * pair], ends[2 * pair + 1]))
        .flatMap(List::stream)
        .toList();
  }
}

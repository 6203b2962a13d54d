package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.sync.TestRigs.NUMBERS;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.server.ingest.Arrival;
import org.ringside.server.ingest.Channel;
import org.ringside.server.sync.RigInstant.Shot;

/** Three feeds of 25 pictures a second, on a clock that the test moves. */
class SynchroniserTest {
  private static final long PERIOD_US = 40_000;

  private record Sent(int camera, int number, long stampUs, long arrivalUs) {}

  private record Seen(long frame, List<Integer> numbers, long atUs) {
    boolean isPaired() {
      return numbers.stream().distinct().count() == 1;
    }
  }

  private final Rig rig =
      TestRigs.rig(
          Path.of(""), 25.0, "udp://127.0.0.1:1", "udp://127.0.0.1:2", "udp://127.0.0.1:3");
  private final IngestMetrics metrics = new IngestMetrics(rig, new SimpleMeterRegistry());
  private final List<Lane<Picture>> lanes =
      IntStream.range(0, 3)
          .mapToObj(
              index ->
                  new Lane<>(
                      new Slot<>(
                          Channel.colour(rig.cameras().get(index), TestRigs.SIZE),
                          index,
                          true,
                          Shot::colour),
                      metrics))
          .toList();
  private final List<Sent> sent = new ArrayList<>();
  private final Random random = new Random(3);

  /** Picture n is taken at n periods, and comes after the delay and up to {@code jitterUs} more. */
  private void send(int camera, long firstStampUs, long delayUs, int jitterUs, IntPredicate which) {
    long previousUs = 0;
    for (int number = 0; number < 300; number++) {
      previousUs =
          Math.max(previousUs, number * PERIOD_US + delayUs + random.nextInt(jitterUs + 1));
      if (which.test(number)) {
        sent.add(new Sent(camera, number, firstStampUs + number * PERIOD_US, previousUs));
      }
    }
  }

  private List<Seen> play() {
    Synchroniser synchroniser =
        new Synchroniser(List.copyOf(lanes), 25, new InstantPool(rig, TestRigs.sizes(rig)));
    List<Seen> seen = new ArrayList<>();
    sent.sort(Comparator.comparingLong(Sent::arrivalUs));
    for (Sent next : sent) {
      Lane<Picture> lane = lanes.get(next.camera());
      Picture picture = lane.buffers.take();
      Arrays.fill(picture.luma(), (byte) (20 + 4 * (next.number() % NUMBERS)));
      lane.add(new Arrival<>(picture, next.stampUs(), next.arrivalUs(), 25));
      for (RigInstant instant = synchroniser.poll(next.arrivalUs());
          instant != null;
          instant = synchroniser.poll(next.arrivalUs())) {
        seen.add(new Seen(instant.frame(), TestRigs.numbersIn(instant), next.arrivalUs()));
        instant.close();
      }
    }
    return seen;
  }

  private static void assertUnbrokenAndPaired(List<Seen> seen) {
    assertThat(seen).isNotEmpty().allMatch(Seen::isPaired);
    for (int index = 1; index < seen.size(); index++) {
      assertThat(seen.get(index).frame()).isEqualTo(seen.get(index - 1).frame() + 1);
      assertThat(seen.get(index).numbers().get(0))
          .isEqualTo((seen.get(index - 1).numbers().get(0) + 1) % NUMBERS);
    }
  }

  private static List<Seen> after(long timeUs, List<Seen> seen) {
    return seen.stream().filter(instant -> instant.atUs() > timeUs).toList();
  }

  @Test
  void sharedStampsPairExactlyWhateverTheDelaysAndTimesOfJoining() {
    send(0, 7_000_000, 0, 90_000, number -> true);
    send(1, 7_000_000, 300_000, 90_000, number -> number > 40);
    send(2, 7_000_000, 900_000, 90_000, number -> number > 13);
    List<Seen> seen = play();
    assertUnbrokenAndPaired(seen);
    assertThat(seen).hasSizeGreaterThan(240);
    assertThat(lanes)
        .allMatch(
            lane -> lane.meters.droppedFrames.count() + lane.meters.repeatedFrames.count() == 0);
  }

  @Test
  void unrelatedStampsPairByArrivalThroughJitter() {
    send(0, 0, 0, 15_000, number -> true);
    send(1, 5_013_000, 2_000, 15_000, number -> true);
    send(2, 90_000_021_000L, 4_000, 15_000, number -> true);
    assertUnbrokenAndPaired(play());
  }

  @Test
  void anySilentCameraHoldsTheOthersUpOnceRepeatsItsLastPictureAndIsTakenBack() {
    // Each falls silent in turn, so that one of them is the leader.
    send(0, 0, 0, 0, number -> number < 50 || number >= 100);
    send(1, 0, 0, 0, number -> number < 120 || number >= 170);
    send(2, 0, 0, 0, number -> number < 190 || number >= 240);
    List<Seen> seen = play();

    assertThat(seen.stream().map(Seen::numbers))
        .contains(List.of(49, 25, 25), List.of(0, 19, 0), List.of(10, 10, 39));
    for (int index = 1; index < seen.size(); index++) {
      assertThat(seen.get(index).frame()).isEqualTo(index);
      assertThat(seen.get(index).atUs() - seen.get(index - 1).atUs()).isLessThan(500_000);
    }
    assertUnbrokenAndPaired(after(241 * PERIOD_US, seen));
    // The first picture after a silence may come a moment too late for its instant.
    assertThat(lanes)
        .allSatisfy(lane -> assertThat(lane.meters.repeatedFrames.count()).isBetween(50.0, 51.0));
  }

  @Test
  void aCameraThatIsOffAtTheStartIsBlackUntilItComes() {
    send(0, 0, 0, 0, number -> number >= 200);
    send(1, 0, 0, 0, number -> true);
    send(2, 0, 0, 0, number -> true);
    List<Seen> seen = play();
    assertThat(seen.get(0).numbers()).containsExactly(-1, 25, 25);
    assertUnbrokenAndPaired(after(201 * PERIOD_US, seen));
  }

  @Test
  void aRestartedSenderIsPairedAgainAndFramesCountOnThroughTheOutage() {
    for (int camera = 0; camera < 3; camera++) {
      send(camera, 0, 0, 5_000, number -> number < 100);
      send(camera, -150 * PERIOD_US, 13_000 + camera * 30_000L, 5_000, number -> number >= 150);
    }
    List<Seen> seen = play();
    List<Seen> resumed = after(150 * PERIOD_US, seen);
    assertUnbrokenAndPaired(resumed);
    assertThat(resumed).hasSize(150);
    assertThat(resumed.get(0).frame() + seen.get(0).numbers().get(0)).isBetween(149L, 152L);
  }

  @Test
  void oneWildStampCostsAtMostAFewInstants() {
    send(0, 0, 0, 0, number -> number != 100);
    send(0, 9_000_000_000L, 0, 0, number -> number == 100);
    send(1, 0, 0, 0, number -> true);
    send(2, 0, 0, 0, number -> true);
    assertUnbrokenAndPaired(after(103 * PERIOD_US, play()));
  }

  @Test
  void aSlowerCameraRepeatsWithoutCountingAsLate() {
    send(0, 0, 0, 0, number -> true);
    send(1, 0, 0, 0, number -> number % 2 == 0);
    send(2, 0, 0, 0, number -> true);
    assertThat(play())
        .hasSizeGreaterThan(280)
        .allMatch(seen -> seen.numbers().get(1) == seen.numbers().get(0) / 2 * 2);
    assertThat(lanes.get(1).meters.repeatedFrames.count()).isZero();
  }
}

package org.ringside.server.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ringside.proto.FormatException;
import org.ringside.proto.WireWriter;
import org.ringside.server.hub.CheckedViewer;
import org.ringside.server.hub.FramedInstant;
import org.ringside.server.hub.GroupStore;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.SyntheticStream;

class MirrorTest {
  private final Hub origin = new Hub("test", new SimpleMeterRegistry());
  private final Hub edge = new Hub("test", new SimpleMeterRegistry());
  private final SyntheticStream stream = new SyntheticStream(origin, 20);
  private GroupStore latest;
  private Mirror mirror;

  @Property(seed = "1", tries = 60)
  void whateverIsLostNoViewerGetsAHoleAndAllRecover(@ForAll long seed) {
    Random random = new Random(seed);
    origin.follow(store -> latest = store);
    mirror = new Mirror(latest.catalogJson());
    edge.share(mirror.store());
    List<CheckedViewer> viewers =
        List.of(new CheckedViewer(edge, "cam0"), new CheckedViewer(edge, "cam5", "cam6"));
    for (int instant = 0; instant < 60; instant++) {
      if (random.nextInt(6) == 0) {
        viewers.get(random.nextInt(2)).select("cam" + random.nextInt(8));
      }
      passInstant(() -> random.nextInt(12) == 0);
    }
    passInstant(() -> false);
    List<Long> before = viewers.stream().map(CheckedViewer::frames).toList();
    for (int instant = 0; instant < 20; instant++) {
      passInstant(() -> false);
    }
    assertThat(viewers)
        .map(CheckedViewer::frames)
        .isEqualTo(before.stream().map(frames -> frames + 20).toList());
  }

  private void passInstant(BooleanSupplier isLost) {
    BitSet followed =
        mirror.keys().indexes(edge.demand().total().tracks().stream().map(TrackKeys::of).toList());
    mirror.follow(followed);
    BitSet references = mirror.references();
    stream.publish(1);
    FramedInstant instant = latest.latest();
    for (FramedInstant.Part part : instant.parts()) {
      boolean wanted =
          followed.get(part.track())
              || (instant.stamp().isAnchor() && references.get(part.track()));
      if (wanted && !isLost.getAsBoolean()) {
        mirror.takeTrack(WireWriter.join(instant.stampRecord().array(), part.records().array()));
      }
    }
    if (!isLost.getAsBoolean()) {
      List<Integer> present = instant.tracks().stream().boxed().toList();
      mirror.takeTick(
          new Letter.Tick(present, latest.plates().stamp().group(), List.of()),
          instant.stampRecord().array());
      edge.share(mirror.store());
    }
    if (mirror.needsSnapshot() && !isLost.getAsBoolean()) {
      BitSet missing = mirror.missing();
      mirror.takeSnapshot(
          mirror.keys().keys(missing),
          WireWriter.join(Outlet.recordsOf(latest, missing).toArray(byte[][]::new)));
      edge.share(mirror.store());
    }
  }

  @Property(seed = "2", tries = 300)
  void aMessageComesWholeOrNotAtAll(@ForAll long seed) {
    Random random = new Random(seed);
    Fragments fragments = new Fragments();
    for (int count = 0; count < 5; count++) {
      byte[] message = new byte[random.nextInt(200)];
      random.nextBytes(message);
      List<byte[]> pieces = new ArrayList<>(Fragments.cut(message, 40, count));
      assertThat(pieces).allMatch(piece -> piece.length <= 40);
      boolean damaged = pieces.removeIf(unused -> random.nextInt(6) == 0);
      List<byte[]> joined =
          pieces.stream().map(piece -> fragments.add("s", piece)).filter(Objects::nonNull).toList();
      assertThat(joined).containsExactlyElementsOf(damaged ? List.of() : List.of(message));
    }
  }

  @Property(seed = "3", tries = 500)
  void aDamagedLetterIsReadOrRefused(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes =
        Envelope.seal(new Letter.Tick(List.of(1, 2), 8, List.of("a.b.c")), List.of(new byte[9]));
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    Throwable failure =
        catchThrowable(
            () -> Envelope.open(Arrays.copyOf(bytes, bytes.length - random.nextInt(12))));
    assertThat(failure == null || failure instanceof FormatException)
        .as(String.valueOf(failure))
        .isTrue();
  }
}

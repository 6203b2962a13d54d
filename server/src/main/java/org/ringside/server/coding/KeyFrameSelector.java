package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.Psnr;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.WireWriter;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.ViewInstant;

/**
 * Moves to the front of each group the instant that serves best as its anchor. Each candidate is
 * judged by coding and decoding the whole group, so none is taken that is worse than the first.
 */
public final class KeyFrameSelector implements AutoCloseable {
  /** Which pictures are tried beside the first. */
  public enum Search {
    FIRST,
    /** Those that {@link AnchorEstimate} expects most of. */
    ESTIMATE,
    FULL
  }

  /**
   * A decibel is worth about so much of the bytes, in the logarithm. That varies with footage and
   * quantiser, so a candidate has to win at both ends of the range.
   */
  private static final double LEAST_PER_DECIBEL = 0.1;

  private static final double MOST_PER_DECIBEL = 0.3;

  private record Trial(
      int anchor, boolean leansFarBack, List<CodedInstant> coded, long bytes, double decibels) {
    /** The logarithm of its bytes over the other's at equal quality, at worst. */
    double costOver(Trial other) {
      double worse = decibels == other.decibels ? 0 : other.decibels - decibels;
      return Math.log((double) bytes / other.bytes)
          + Math.max(LEAST_PER_DECIBEL * worse, MOST_PER_DECIBEL * worse);
    }
  }

  private final MultiviewEncoder encoder;
  private final Search search;
  private final List<Integer> anchors = new ArrayList<>();
  private @Nullable Epoch epoch;

  private record Epoch(Lineup lineup, HeldGroup group, MultiviewDecoder judge) {}

  /** The encoder stays the caller's to close. */
  public KeyFrameSelector(MultiviewEncoder encoder, Search search) {
    this.encoder = encoder;
    this.search = search;
  }

  /** Copies the instant, having first coded the group before it if that is complete. */
  public void add(Lineup lineup, ViewInstant instant) throws InterruptedException {
    Epoch present = epoch;
    if (present == null || !lineup.equals(present.lineup)) {
      flush();
      close();
      encoder.expect(lineup);
      present =
          new Epoch(
              lineup, new HeldGroup(encoder.catalog()), new MultiviewDecoder(encoder.catalog()));
      epoch = present;
    }
    HeldGroup group = present.group;
    if (group.size() > 0 && instant.frame() - group.frame(0) >= encoder.catalog().groupLength()) {
      flush();
    }
    group.add(instant);
  }

  /** Codes what is held, as one group. */
  public void flush() throws InterruptedException {
    Epoch present = epoch;
    if (present == null || present.group.size() == 0) {
      return;
    }
    HeldGroup group = present.group;
    encoder.startGroup(group.frame(0));
    Trial best = choose(present);
    for (int index = 0; index < group.size(); index++) {
      encoder.publish(best.coded.get(index), group.sound(index));
    }
    anchors.add(best.coded.get(0).stamp().displayIndex());
    group.clear();
  }

  /**
   * A moved anchor needs more references, so the first picture is tried with and without them. The
   * winner is coded last, so that both ends go on with its plates.
   */
  private Trial choose(Epoch present) throws InterruptedException {
    Runnable rewind = encoder.bookmark();
    Trial usual = attempt(present, 0, false);
    rewind.run();
    Trial farBack = attempt(present, 0, true);
    Trial first = farBack.costOver(usual) < 0 ? farBack : usual;
    Trial best = first;
    Trial latest = farBack;
    for (int anchor : candidates(present.group)) {
      rewind.run();
      latest = attempt(present, anchor, true);
      boolean beatsBoth = latest.costOver(usual) < 0 && latest.costOver(farBack) < 0;
      best = beatsBoth && latest.costOver(first) < best.costOver(first) ? latest : best;
    }
    if (best.anchor == latest.anchor && best.leansFarBack == latest.leansFarBack) {
      return best;
    }
    rewind.run();
    return attempt(present, best.anchor, best.leansFarBack);
  }

  private List<Integer> candidates(HeldGroup group) {
    return switch (search) {
      case FIRST -> List.of();
      case ESTIMATE -> new AnchorEstimate(group).candidates();
      case FULL -> IntStream.range(1, group.size()).boxed().toList();
    };
  }

  /** Which picture of a group is coded at a position: the anchor, and then the rest in order. */
  static int pictureAt(int position, int anchor) {
    return position == 0 ? anchor : position <= anchor ? position - 1 : position;
  }

  private Trial attempt(Epoch present, int anchor, boolean leansFarBack)
      throws InterruptedException {
    encoder.leanFarBack(leansFarBack);
    List<CodedInstant> coded = new ArrayList<>();
    long bytes = 0;
    Psnr psnr = new Psnr();
    for (int position = 0; position < present.group.size(); position++) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      ViewInstant source = present.group.instant(pictureAt(position, anchor));
      CodedInstant instant = encoder.code(source);
      coded.add(instant);
      bytes += WireWriter.frame(instant).length;
      present.judge.decode(instant);
      for (int view = 0; view < source.colours().size(); view++) {
        psnr.add(source.colours().get(view), present.judge.colour(view), 0, 0);
      }
    }
    return new Trial(anchor, leansFarBack, coded, bytes, psnr.decibels());
  }

  /** For each group so far, the position of its anchor. */
  public List<Integer> anchors() {
    return List.copyOf(anchors);
  }

  @Override
  public void close() {
    if (epoch != null) {
      epoch.judge.close();
    }
    epoch = null;
  }
}

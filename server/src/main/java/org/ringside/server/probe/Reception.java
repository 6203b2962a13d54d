package org.ringside.server.probe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.FormatException;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireReader;

/**
 * Follows a stream as a player would, short of decoding. A picture that a player could not decode,
 * or that it has already, is a {@link FormatException}.
 */
public final class Reception implements StreamSink {
  private record Anchor(long group, int track) {}

  private final LongConsumer onFrame;
  private final Set<Anchor> anchors = new HashSet<>();
  private final Map<Integer, Stamp> latestOfTrack = new HashMap<>();
  private @Nullable Catalog catalog;
  private long group = -1;
  private long plateGroup = -1;

  /** Counted when their message ends, since only then is a plate known not to be a frame. */
  private final List<Stamp> uncounted = new ArrayList<>();

  private @Nullable Stamp latest;

  private long frames;
  private long gaps;

  /** A display's rendition has a frame rate of its own. */
  private boolean skipsByDesign;

  /** {@code onFrame} gets the time of arrival at ingest of each instant with colour. */
  public Reception(LongConsumer onFrame) {
    this.onFrame = onFrame;
  }

  @Override
  public void announce(Catalog newCatalog) {
    catalog = newCatalog;
    anchors.clear();
    latestOfTrack.clear();
  }

  /** Takes one binary message. */
  public void receive(byte[] message) {
    WireReader.read(message, this);
    uncounted.stream().filter(stamp -> stamp.group() == group).forEach(this::count);
    uncounted.clear();
  }

  @Override
  public void publish(CodedInstant instant) {
    Stamp stamp = instant.stamp();
    Catalog current = catalog;
    if (current == null || stamp.epoch() != current.epoch()) {
      throw new FormatException("pictures of epoch " + stamp.epoch() + " came without its catalog");
    }
    group = Math.max(group, stamp.group());
    plateGroup = stamp.plateGroup() ? Math.max(plateGroup, stamp.group()) : plateGroup;
    anchors.removeIf(anchor -> anchor.group() != group && anchor.group() != plateGroup);
    boolean shown = false;
    for (CodedPicture picture : instant.pictures()) {
      if (picture.track() >= current.tracks().size()) {
        throw new FormatException("track " + picture.track() + " is not in the catalog");
      }
      Track track = current.tracks().get(picture.track());
      check(current, stamp, picture);
      skipsByDesign = current.isForDisplay(track.rendition());
      shown |= track.kind() == TrackKind.COLOUR;
    }
    if (shown) {
      uncounted.add(stamp);
    }
  }

  private void check(Catalog current, Stamp stamp, CodedPicture picture) {
    Track track = current.tracks().get(picture.track());
    GroupHeader header = picture.header();
    if (header != null) {
      for (Recipe.Dependency needed : header.recipe().dependencies()) {
        if (!anchors.contains(
            new Anchor(needed.group(), current.trackIndex(picture.track(), needed)))) {
          throw fault(
              track,
              stamp,
              "came without the "
                  + needed.kind().key()
                  + " anchor of "
                  + needed.view()
                  + " in group "
                  + needed.group());
        }
      }
      if (!anchors.add(new Anchor(stamp.group(), picture.track()))) {
        throw fault(track, stamp, "came twice");
      }
      if (stamp.group() == group) {
        latestOfTrack.put(picture.track(), stamp);
      }
      return;
    }
    Stamp before = latestOfTrack.put(picture.track(), stamp);
    int step =
        before == null || before.group() != stamp.group()
            ? 0
            : stamp.codingIndex() - before.codingIndex();
    boolean maySkip = track.kind() == TrackKind.DEPTH || current.isForDisplay(track.rendition());
    if (step < 1 || (step > 1 && !maySkip)) {
      throw fault(track, stamp, "does not follow the picture before it");
    }
  }

  private static FormatException fault(Track track, Stamp stamp, String what) {
    return new FormatException(
        "%s picture %s of %s in group %s %s"
            .formatted(track.kind().key(), stamp.codingIndex(), track.view(), stamp.group(), what));
  }

  private void count(Stamp stamp) {
    Stamp before = latest;
    if (before != null && stamp.frame() <= before.frame()) {
      return;
    }
    latest = stamp;
    frames++;
    gaps += !skipsByDesign && before != null && stamp.frame() > before.frame() + 1 ? 1 : 0;
    onFrame.accept(stamp.arrivalTimeUs());
  }

  public long frames() {
    return frames;
  }

  public long gaps() {
    return gaps;
  }
}

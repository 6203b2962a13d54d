package org.ringside.server.hub;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Stamp;
import org.ringside.proto.WireWriter;

/**
 * An instant as wire records, framed once for all viewers.
 *
 * @param parts the pictures, each after those that it depends on, and the frames of sound
 */
public record FramedInstant(Stamp stamp, Bytes stampRecord, List<Part> parts) {
  /**
   * One picture or frame of sound.
   *
   * @param needsNow the tracks whose anchors of this group it is built from
   * @param needsPlates the tracks whose plates it is built from
   */
  public record Part(int track, BitSet needsNow, BitSet needsPlates, Bytes records) {}

  private static final BitSet NONE = new BitSet();

  public static FramedInstant of(CodedInstant instant, Catalog catalog) {
    Stamp stamp = instant.stamp();
    List<Part> parts = new ArrayList<>();
    instant.pictures().forEach(picture -> parts.add(frame(picture, stamp, catalog)));
    for (CodedSound sound : instant.sound()) {
      parts.add(new Part(sound.track(), NONE, NONE, new Bytes(WireWriter.frame(sound))));
    }
    return new FramedInstant(stamp, new Bytes(WireWriter.frame(stamp)), List.copyOf(parts));
  }

  private static Part frame(CodedPicture picture, Stamp stamp, Catalog catalog) {
    Bytes records = new Bytes(WireWriter.frame(picture));
    GroupHeader header = picture.header();
    if (header == null) {
      return new Part(picture.track(), NONE, NONE, records);
    }
    Part part = new Part(picture.track(), new BitSet(), new BitSet(), records);
    for (Recipe.Dependency dependency : header.recipe().dependencies()) {
      int track = catalog.trackIndex(picture.track(), dependency);
      if (track >= 0) {
        (dependency.group() == stamp.group() ? part.needsNow() : part.needsPlates()).set(track);
      }
    }
    return part;
  }

  public BitSet tracks() {
    BitSet tracks = new BitSet();
    parts.forEach(part -> tracks.set(part.track()));
    return tracks;
  }

  /** Adds the stamp and the records of some tracks to a message, or nothing if it has none. */
  public void appendTo(List<byte[]> message, BitSet tracks) {
    boolean stamped = false;
    for (Part part : parts) {
      if (tracks.get(part.track())) {
        if (!stamped) {
          message.add(stampRecord.array());
          stamped = true;
        }
        message.add(part.records().array());
      }
    }
  }

  /**
   * Closes {@code tracks} over the recipes, and adds to {@code plates} what they need of the plate
   * group. One backward pass does, as pictures come after their dependencies.
   */
  void addDependencies(BitSet tracks, BitSet plates) {
    for (int index = parts.size() - 1; index >= 0; index--) {
      Part part = parts.get(index);
      if (tracks.get(part.track())) {
        tracks.or(part.needsNow());
        plates.or(part.needsPlates());
      }
    }
  }
}

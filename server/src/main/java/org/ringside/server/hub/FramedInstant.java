package org.ringside.server.hub;

import java.util.BitSet;
import java.util.List;
import org.ringside.proto.Bytes;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Stamp;
import org.ringside.proto.WireWriter;

/** An instant as wire records, framed once for all viewers. */
record FramedInstant(
    Stamp stamp, Bytes stampRecord, List<FramedPicture> pictures, List<FramedPicture> sound) {
  record FramedPicture(int track, List<Recipe.Dependency> dependencies, Bytes records) {}

  static FramedInstant of(CodedInstant instant) {
    return new FramedInstant(
        instant.stamp(),
        new Bytes(WireWriter.frame(instant.stamp())),
        instant.pictures().stream().map(FramedInstant::frame).toList(),
        instant.sound().stream()
            .map(
                sound ->
                    new FramedPicture(sound.track(), List.of(), new Bytes(WireWriter.frame(sound))))
            .toList());
  }

  private static FramedPicture frame(CodedPicture picture) {
    GroupHeader header = picture.header();
    return new FramedPicture(
        picture.track(),
        header == null ? List.of() : header.recipe().dependencies(),
        new Bytes(WireWriter.frame(picture)));
  }

  /** Adds the stamp and the records of some tracks to a message, or nothing if it has none. */
  void appendTo(List<byte[]> message, BitSet tracks) {
    boolean stamped = false;
    for (List<FramedPicture> parts : List.of(pictures, sound)) {
      for (FramedPicture part : parts) {
        if (tracks.get(part.track())) {
          if (!stamped) {
            message.add(stampRecord.array());
            stamped = true;
          }
          message.add(part.records().array());
        }
      }
    }
  }
}

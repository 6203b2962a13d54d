package org.ringside.server.replay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.WireWriter;
import org.ringside.proto.recording.StoredGroup;

/**
 * What answers a {@link Fetch} for one group.
 *
 * @param views those that it has whole
 * @param messages each a list of records
 */
record Parcel(Catalog catalog, long group, List<String> views, List<List<byte[]>> messages) {
  /** A viewer on a narrow link then sees that something is coming. */
  private static final int MESSAGE_BYTES = 128 << 10;

  /** No further group is added to an answer that has grown this large. */
  private static final long ANSWER_BYTES = 4 << 20;

  /** Reads, and perhaps transcodes, all that a fetch asks for. */
  static List<Parcel> pack(Fetch fetch, GroupSource source, boolean transcodes) {
    List<Parcel> parcels = new ArrayList<>();
    long frame = fetch.frame();
    long bytes = 0;
    StoredGroup stored;
    while (parcels.size() < fetch.groups()
        && bytes < ANSWER_BYTES
        && (stored = source.from(frame)) != null) {
      List<String> views =
          fetch.views().stream()
              .filter(stored.catalog().rig().names()::contains)
              .limit(transcodes ? Fetch.MAX_TRANSCODED_VIEWS : Long.MAX_VALUE)
              .toList();
      StoredGroup group =
          transcodes
              ? source.transcoded(
                  stored,
                  GroupSource.coloursOf(source.served(stored.catalog()), fetch.rendition(), views))
              : source.asStored(lacking(stored, views, fetch.held()).cut(stored));
      Parcel parcel = new Parcel(group.catalog(), group.number(), views, frame(group, fetch));
      parcels.add(parcel);
      bytes += parcel.messages().stream().flatMap(List::stream).mapToLong(all -> all.length).sum();
      frame = stored.lastFrame() + 1;
      if (transcodes && frame - fetch.frame() >= stored.catalog().fps()) {
        break;
      }
    }
    return parcels;
  }

  /** Leaves out the anchors that are held, and then counts the others as held. */
  private static Needs lacking(StoredGroup group, List<String> views, Map<Long, BitSet> held) {
    Needs needs = Needs.of(group, views);
    exchange(needs.anchors(), held.computeIfAbsent(group.number(), unused -> new BitSet()));
    if (group.plates() != null) {
      long plateGroup = group.plates().stamp().group();
      exchange(needs.plates(), held.computeIfAbsent(plateGroup, unused -> new BitSet()));
    }
    return needs;
  }

  private static void exchange(BitSet needed, BitSet held) {
    needed.andNot(held);
    held.or(needed);
  }

  private static List<List<byte[]>> frame(StoredGroup group, Fetch fetch) {
    List<List<byte[]>> messages = new ArrayList<>();
    long bytes = MESSAGE_BYTES;
    for (CodedInstant instant :
        Stream.concat(Stream.ofNullable(group.plates()), group.instants().stream()).toList()) {
      if (bytes >= MESSAGE_BYTES) {
        messages.add(new ArrayList<>());
        bytes = 0;
      }
      byte[] records =
          WireWriter.frame(
              fetch.sound() ? instant : new CodedInstant(instant.stamp(), instant.pictures()));
      messages.get(messages.size() - 1).add(records);
      bytes += records.length;
    }
    return messages;
  }
}

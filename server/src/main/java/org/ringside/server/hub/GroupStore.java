package org.ringside.server.hub;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;

/**
 * All that a viewer can be sent at one moment. It never changes, so viewers read it without locks.
 *
 * @param plates the anchors of the latest plate group, which may be the current one
 * @param group the current group so far, anchors first; empty until an epoch's first instant
 * @param lacking the tracks that an edge does not have, or not with all that they need
 * @param rationed while viewers ask for more encoders than there are, the tracks that have one
 */
public record GroupStore(
    Catalog catalog,
    String catalogJson,
    @Nullable FramedInstant plates,
    List<FramedInstant> group,
    BitSet lacking,
    Set<Track> rationed) {
  /** The tracks whose anchors are needed, of the current group and of an earlier plate group. */
  public record Needs(BitSet anchors, BitSet plates) {}

  public static GroupStore announcing(Catalog catalog, String json) {
    return new GroupStore(catalog, json, null, List.of(), new BitSet(), Set.of());
  }

  /** Nobody could decode a picture whose anchor or predecessor never came. */
  public boolean isFollowedBy(Stamp stamp) {
    return stamp.isAnchor()
        || (!group.isEmpty()
            && groupNumber() == stamp.group()
            && group.size() == stamp.codingIndex());
  }

  /** With one more instant, if that follows. */
  public GroupStore with(FramedInstant instant, Set<Track> nowRationed) {
    Stamp stamp = instant.stamp();
    if (!isFollowedBy(stamp)) {
      return this;
    }
    List<FramedInstant> longer = new ArrayList<>(stamp.isAnchor() ? List.of() : group);
    longer.add(instant);
    FramedInstant latestPlates = stamp.isAnchor() && stamp.plateGroup() ? instant : plates;
    return new GroupStore(catalog, catalogJson, latestPlates, longer, lacking, nowRationed);
  }

  public long groupNumber() {
    return group.get(0).stamp().group();
  }

  /** False if either has no instant yet. */
  boolean isOfSameGroupAs(GroupStore other) {
    return !group.isEmpty() && !other.group.isEmpty() && groupNumber() == other.groupNumber();
  }

  /** False if either has no instant yet. */
  boolean isOlderThan(GroupStore other) {
    return isOfSameGroupAs(other)
        ? group.size() < other.group.size()
        : !group.isEmpty() && !other.group.isEmpty() && groupNumber() < other.groupNumber();
  }

  public FramedInstant latest() {
    return group.get(group.size() - 1);
  }

  /** The anchors of {@code tracks}, and all that those are built from. */
  public Needs needsOf(BitSet tracks) {
    Needs needs = new Needs((BitSet) tracks.clone(), new BitSet());
    group.get(0).addDependencies(needs.anchors(), needs.plates());
    if (plates != null) {
      plates.addDependencies(needs.plates(), new BitSet());
    }
    return needs;
  }
}

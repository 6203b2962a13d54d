package org.ringside.proto.recording;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Recipe;

/**
 * One group of a recording, with all that it takes to decode it.
 *
 * @param plates the anchors of the earlier group that its recipes name, if they name any
 * @param instants in coding order, the anchors first; never empty
 */
public record StoredGroup(
    Catalog catalog, @Nullable CodedInstant plates, List<CodedInstant> instants) {
  public StoredGroup {
    instants = List.copyOf(instants);
  }

  public long number() {
    return instants.get(0).stamp().group();
  }

  public long firstFrame() {
    return instants.stream().mapToLong(instant -> instant.stamp().frame()).min().orElseThrow();
  }

  public long lastFrame() {
    return instants.stream().mapToLong(instant -> instant.stamp().frame()).max().orElseThrow();
  }

  /** The earlier group that anchors are predicted from, or −1. */
  static long plateGroupOf(CodedInstant anchors) {
    return anchors.pictures().stream()
        .flatMap(picture -> picture.recipe().dependencies().stream())
        .mapToLong(Recipe.Dependency::group)
        .filter(group -> group != anchors.stamp().group())
        .findAny()
        .orElse(-1);
  }
}

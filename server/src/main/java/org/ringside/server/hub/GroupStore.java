package org.ringside.server.hub;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.Stamp;

/**
 * All that a viewer can be sent at one moment. It never changes, so viewers read it without locks.
 *
 * @param plates the anchors of the latest plate group, which may be the current one
 * @param group the current group so far, anchors first; empty until an epoch's first instant
 */
record GroupStore(
    Catalog catalog,
    String catalogJson,
    @Nullable FramedInstant plates,
    List<FramedInstant> group) {

  static GroupStore announcing(Catalog catalog) {
    return new GroupStore(catalog, CatalogJson.write(catalog), null, List.of());
  }

  GroupStore with(FramedInstant instant) {
    Stamp stamp = instant.stamp();
    if (stamp.isAnchor()) {
      return new GroupStore(
          catalog, catalogJson, stamp.plateGroup() ? instant : plates, List.of(instant));
    }
    if (group.isEmpty() || groupNumber() != stamp.group() || group.size() != stamp.codingIndex()) {
      // Nobody could decode a picture whose anchor or predecessor never came.
      return this;
    }
    List<FramedInstant> longer = new ArrayList<>(group);
    longer.add(instant);
    return new GroupStore(catalog, catalogJson, plates, longer);
  }

  long groupNumber() {
    return group.get(0).stamp().group();
  }
}

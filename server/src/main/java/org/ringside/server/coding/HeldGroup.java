package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.server.common.Sound;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.Workers;

/** A group's pictures before they are coded, with depth in the small form that is coded. */
final class HeldGroup {
  private final ViewRig rig;
  private final DepthCodes codes;
  private final List<DepthReducer> reducers;
  private final List<DepthMap> scratch;
  private final List<List<Picture>> colours = new ArrayList<>();
  private final List<List<Picture>> depths = new ArrayList<>();
  private final List<ViewInstant> instants = new ArrayList<>();

  HeldGroup(Catalog catalog) {
    rig = catalog.rig();
    Size depthSize = DepthQuality.halved(rig.size());
    requireMemory(catalog.groupLength(), 3L * (rig.size().area() + depthSize.area()) / 2);
    codes = new DepthCodes(rig.depthRange());
    reducers = rig.views().stream().map(view -> new DepthReducer(codes, depthSize)).toList();
    scratch = rig.views().stream().map(view -> new DepthMap(depthSize)).toList();
  }

  private void requireMemory(int groupLength, long bytesPerPicture) {
    long needed = bytesPerPicture * rig.views().size() * groupLength;
    long allowed = Runtime.getRuntime().maxMemory() / 2;
    if (needed > allowed) {
      throw new InputException(
          ("key-frame selection holds a whole group, which here takes %d MB, and %d MB are to spare."
                  + " Give a shorter --group-length, or more memory with JAVA_OPTS=-Xmx%dg.")
              .formatted(needed >> 20, allowed >> 20, (needed >> 29) + 1));
    }
  }

  /** Copies it. */
  void add(ViewInstant instant) {
    int index = instants.size();
    if (index == colours.size()) {
      colours.add(scratch.stream().map(unused -> new Picture(rig.size())).toList());
      depths.add(scratch.stream().map(depth -> new Picture(depth.size())).toList());
    }
    Workers.forEach(
        scratch.size(),
        view -> {
          colours.get(index).get(view).copyFrom(instant.colours().get(view));
          depths
              .get(index)
              .get(view)
              .copyFrom(reducers.get(view).reduce(instant.depths().get(view)));
        });
    instants.add(
        new ViewInstant(
            instant.frame(),
            instant.captureTimeUs(),
            instant.arrivalTimeUs(),
            colours.get(index),
            scratch,
            instant.sound(),
            () -> {}));
  }

  int size() {
    return instants.size();
  }

  /** Its depth holds until the next call. */
  ViewInstant instant(int index) {
    Workers.forEach(
        scratch.size(), view -> codes.decode(depths.get(index).get(view), scratch.get(view)));
    return instants.get(index);
  }

  long frame(int index) {
    return instants.get(index).frame();
  }

  List<Picture> colours(int index) {
    return colours.get(index);
  }

  List<Sound> sound(int index) {
    return instants.get(index).sound();
  }

  void clear() {
    instants.clear();
  }
}

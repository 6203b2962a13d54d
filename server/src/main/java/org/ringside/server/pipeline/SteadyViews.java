package org.ringside.server.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.coding.WholeRig;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;

/**
 * A recording's views for as long as its rig stays the same. A camera that is down keeps its last
 * picture, and is black until it has had one.
 */
public final class SteadyViews implements ViewSource {
  private static final Logger LOG = Logger.getLogger(SteadyViews.class.getName());
  private static final byte BLACK = 16;

  private final DecodedSource source;
  private final ViewRig rig;
  private final ViewInstant held;
  private List<View> down = List.of();
  private @Nullable ViewInstant waiting;

  public SteadyViews(DecodedSource source) {
    this(source, null);
  }

  private SteadyViews(DecodedSource source, @Nullable ViewInstant first) {
    this.source = source;
    waiting = first;
    rig = WholeRig.of(source.catalog());
    held = new ViewBuffers(rig).take(0, 0, 0, List.of());
    held.colours().forEach(colour -> Arrays.fill(colour.luma(), BLACK));
  }

  /** It holds until the next call. */
  @Override
  public @Nullable ViewInstant next() throws InterruptedException {
    waiting = waiting != null ? waiting : source.next();
    ViewRig whole = WholeRig.of(source.catalog());
    if (waiting == null
        || !Set.copyOf(whole.views()).equals(Set.copyOf(rig.views()))
        || !whole.depthRange().equals(rig.depthRange())) {
      return null;
    }
    try (ViewInstant decoded = waiting) {
      waiting = null;
      warnOfDownCameras(decoded.frame());
      for (int up = 0; up < decoded.colours().size(); up++) {
        int view = rig.views().indexOf(source.rig().views().get(up));
        held.colours().get(view).copyFrom(decoded.colours().get(up));
        float[] depth = decoded.depths().get(up).inverseDepth();
        System.arraycopy(depth, 0, held.depths().get(view).inverseDepth(), 0, depth.length);
      }
      return new ViewInstant(
          decoded.frame(), decoded.captureTimeUs(), 0, held.colours(), held.depths(), () -> {});
    }
  }

  private void warnOfDownCameras(long frame) {
    for (View view : source.catalog().down()) {
      if (!down.contains(view)) {
        LOG.warning(
            "camera \"%s\" is down from frame %d, so its picture stands still."
                .formatted(view.name(), frame));
      }
    }
    down = source.catalog().down();
  }

  /** Once this has ended: what follows a change of the rig, or null at the recording's end. */
  public @Nullable SteadyViews rest() {
    return waiting == null ? null : new SteadyViews(source, waiting);
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public ViewRig rig() {
    return rig;
  }

  @Override
  public double fps() {
    return source.fps();
  }

  @Override
  public long frameCount() {
    return source.frameCount();
  }

  /** The source stays the caller's to close. */
  @Override
  public void close() {}
}

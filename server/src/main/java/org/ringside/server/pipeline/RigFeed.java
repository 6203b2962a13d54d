package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;

/** A rig and its instants. Both may be replaced between two instants, by an edit of the rig. */
public final class RigFeed implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RigFeed.class.getName());

  /** Until the JIT has compiled the pixel work, it runs at a fraction of its speed. */
  private static final double WARM_UP_SECONDS = 5;

  /** How soon an edit is taken while no instants come: it may be what brings the cameras back. */
  private static final long EDIT_POLL_MS = 200;

  private record Edit(Rig rig, List<Size> inputSizes, Consumer<String> onRefusal) {}

  private final AtomicReference<@Nullable Edit> edit = new AtomicReference<>();
  private volatile Rig rig;
  private volatile InstantSource instants;
  private List<Camera> cameras;
  private Consumer<RigInstant> observer = instant -> {};

  private RigFeed(Rig rig, Function<List<Size>, InstantSource> opener) {
    this.rig = rig;
    List<Size> sizes = RigViews.plan(rig).inputSizes();
    cameras = scaled(rig, sizes);
    instants = opener.apply(sizes);
  }

  static RigFeed offline(Rig rig) {
    return new RigFeed(rig, sizes -> RigSources.offline(rig, sizes));
  }

  public static RigFeed unpaced(Rig rig) {
    return new RigFeed(rig, sizes -> RigSources.unpaced(rig, sizes));
  }

  public static RigFeed live(Rig rig, MeterRegistry metrics) {
    return new RigFeed(rig, sizes -> RigSources.live(rig, sizes, metrics, WARM_UP_SECONDS));
  }

  /** The size of a rig's views, if it can be streamed. */
  public static Size viewSizeOf(Rig rig) {
    return RigViews.plan(rig).viewRig().size();
  }

  private static List<Camera> scaled(Rig rig, List<Size> sizes) {
    return IntStream.range(0, sizes.size())
        .mapToObj(index -> rig.cameras().get(index).calibration().scaledTo(sizes.get(index)))
        .toList();
  }

  /**
   * From any thread. A fault that only the sources can find goes to {@code onRefusal} later.
   *
   * @throws InputException if the rig cannot be streamed
   */
  public void propose(Rig edited, Consumer<String> onRefusal) {
    if (!edited.name().equals(rig.name())) {
      throw new InputException(
          "a stream cannot be renamed while it plays. Set `name` back to \""
              + rig.name()
              + "\", or restart the server.");
    }
    edit.set(new Edit(edited, RigViews.plan(edited).inputSizes(), onRefusal));
  }

  /** Shows {@code newObserver} each instant, on the taker's thread. */
  public void observeWith(Consumer<RigInstant> newObserver) {
    observer = newObserver;
  }

  /** The next instant of {@link #rig}, as that is afterwards; null at the end. */
  @Nullable RigInstant next() throws InterruptedException {
    do {
      Edit taken = edit.getAndSet(null);
      if (taken != null && !taken.rig().equals(rig)) {
        apply(taken);
      }
    } while (!instants.awaitNext(EDIT_POLL_MS));
    RigInstant instant = instants.next();
    if (instant != null) {
      observer.accept(instant);
    }
    return instant;
  }

  private void apply(Edit taken) {
    try {
      instants = instants.changedTo(taken.rig(), taken.inputSizes());
    } catch (InputException e) {
      taken.onRefusal().accept(String.valueOf(e.getMessage()));
      return;
    }
    rig = taken.rig();
    cameras = scaled(rig, taken.inputSizes());
    LOG.info(rig.name() + ": the edited rig file is in effect");
  }

  public Rig rig() {
    return rig;
  }

  /** At the sizes of their pictures. */
  public List<Camera> cameras() {
    return cameras;
  }

  public InstantSource instants() {
    return instants;
  }

  @Override
  public void close() {
    instants.close();
  }
}

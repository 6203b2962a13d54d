package org.ringside.server.display;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Stamp;
import org.ringside.server.coding.ViewPictures;

/**
 * One of a display's renditions while it is watched. Separate views are coded in step with the
 * stream, in milliseconds. A quilt takes longer than an instant, so it is made on the side and
 * joins the instant at which it is ready. Only the stream's thread calls this.
 */
final class LiveRendition implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(LiveRendition.class.getName());

  /** Until the JIT has compiled the kernels, a picture takes a hundred times as long. */
  private static final int WARM_UP_PICTURES = 2;

  /** Pictures that dropped instants have cost are made up for, up to this many. */
  private static final int MOST_OWED = 2;

  /**
   * What a stream's displays share.
   *
   * @param side one thread, for quilts and for getting ready
   */
  record Means(Executor side, Allowance inStep, Allowance onTheSide) {}

  private record Tools(MovedKeys keys, RenditionCoder coder) {}

  private final String name;
  private final Means means;
  private final boolean isInStep;
  private final double framesPerPicture;
  private final List<Integer> sources;
  private final HeldPictures held;
  private final CompletableFuture<Tools> tools;
  private CompletableFuture<List<CodedPicture>> inHand;
  private long codedGroup = -1;
  private double dueFrame;
  private boolean failed;

  /** Gets ready on the side, from the pictures of the present instant. */
  LiveRendition(
      String name,
      Sweep sweep,
      Catalog stream,
      Supplier<RenditionCoder> coder,
      Means means,
      ViewPictures pictures) {
    this.name = stream.name() + ": " + name;
    this.means = means;
    isInStep = !sweep.display().tiled() && name.equals(sweep.display().name());
    framesPerPicture = Math.max(1, stream.fps() / sweep.profile().liveFps());
    sources = MovedKeys.sources(sweep, stream.rig());
    held = HeldPictures.roomFor(sources, stream.rig().views().size(), pictures);
    held.copy(sources, pictures);
    tools =
        CompletableFuture.supplyAsync(
            () -> new Tools(new MovedKeys(sweep, stream.rig()), coder.get()), means.side());
    inHand = tools.thenApplyAsync(this::warmUp, means.side());
  }

  private List<CodedPicture> warmUp(Tools ready) {
    for (int picture = 0; isInStep && picture < WARM_UP_PICTURES; picture++) {
      ready.coder().code(ready.keys().of(held), 0, picture == 0);
    }
    return List.of();
  }

  /** Its pictures for an instant: often none. A failure ends this rendition, and not the stream. */
  List<CodedPicture> advance(Stamp stamp, ViewPictures pictures) {
    if (failed || !inHand.isDone()) {
      return List.of();
    }
    try {
      List<CodedPicture> ready = collect(stamp.group());
      if (stamp.frame() + 1e-6 < dueFrame
          || !(isInStep ? means.inStep() : means.onTheSide()).allows(System.nanoTime())) {
        return ready;
      }
      dueFrame =
          Math.max(dueFrame + framesPerPicture, stamp.frame() - (MOST_OWED - 1) * framesPerPicture);
      boolean startsGroup = codedGroup != stamp.group();
      if (isInStep) {
        codedGroup = stamp.group();
        return code(pictures, stamp.group(), startsGroup, means.inStep());
      }
      held.copy(sources, pictures);
      inHand =
          CompletableFuture.supplyAsync(
              () -> code(held, stamp.group(), startsGroup, means.onTheSide()), means.side());
      return ready;
    } catch (RuntimeException e) {
      failed = true;
      LOG.log(Level.WARNING, name + " cannot be made: " + e);
      return List.of();
    }
  }

  /**
   * A quilt that starts a group starts the present one. Any other is of no use once its own is
   * over.
   */
  private List<CodedPicture> collect(long group) {
    List<CodedPicture> ready = inHand.join();
    inHand = CompletableFuture.completedFuture(List.of());
    if (!ready.isEmpty() && ready.get(0).header() != null) {
      codedGroup = group;
    }
    return codedGroup == group ? ready : List.of();
  }

  private List<CodedPicture> code(
      ViewPictures pictures, long group, boolean startsGroup, Allowance allowance) {
    long startNs = System.nanoTime();
    Tools ready = tools.join();
    List<CodedPicture> coded = ready.coder().code(ready.keys().of(pictures), group, startsGroup);
    allowance.spend(System.nanoTime() - startNs);
    return coded;
  }

  /** On the side's thread, after whatever it has in hand. */
  @Override
  public void close() {
    means
        .side()
        .execute(
            () -> {
              if (!tools.isCompletedExceptionally()) {
                tools.join().coder().close();
                tools.join().keys().close();
              }
            });
  }
}

package org.ringside.server.show;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.agreement.Agreement.Score;
import org.ringside.server.calibration.agreement.Agreement.Verdict;
import org.ringside.server.calibration.agreement.KnockWatch;
import org.ringside.server.common.Threads;
import org.ringside.server.common.Workers;
import org.ringside.server.pipeline.RigFeed;
import org.ringside.server.sync.RigInstant;

/**
 * Now and then has a live rig's pictures compared, on a thread of its own, and keeps the verdict.
 */
final class KnockAlarm implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(KnockAlarm.class.getName());
  private static final long INTERVAL_US = 5_000_000;

  private static final long LONGEST_INTERVAL_US = 15_000_000;

  /** A verdict counts once it has been repeated, for which it does not wait the whole interval. */
  private static final long SECOND_LOOK_US = 1_500_000;

  /** On a large rig or a slow machine, looks are spaced out to take this share of a core. */
  private static final double CORE_SHARE = 0.03;

  private record Look(
      long timeUs, List<String> names, List<Camera> cameras, List<Picture> pictures) {}

  private final String stream;
  private final KnockWatch watch = new KnockWatch();
  private final BlockingQueue<Look> looks = new ArrayBlockingQueue<>(1);
  private final Thread thread = Threads.daemon("knocks", this::judgeLooks);
  private final Map<String, Picture> copies = new HashMap<>();
  private final Map<String, Boolean> lastDisagreed = new HashMap<>();
  private final Set<String> knocked = ConcurrentHashMap.newKeySet();
  private final MultiGauge gauge;
  private volatile long nextLookUs = SECOND_LOOK_US;
  private volatile List<String> allNames = List.of();

  KnockAlarm(String stream, MeterRegistry metrics) {
    this.stream = stream;
    gauge =
        MultiGauge.builder("ringside.camera.knocked")
            .description("1 while a camera's picture no longer agrees with its calibration")
            .tag("stream", stream)
            .register(metrics);
    thread.start();
  }

  /** On the stream's thread, which only copies the pictures, and only when a look is due. */
  void observe(RigFeed feed, RigInstant instant) {
    if (instant.captureTimeUs() < nextLookUs) {
      return;
    }
    nextLookUs = Long.MAX_VALUE;
    if (feed.cameras().get(0).isSpherical()) {
      LOG.info(stream + ": 360° cameras are not watched for knocks");
      return;
    }
    allNames = feed.rig().cameras().stream().map(RigCamera::name).toList();
    copies.keySet().retainAll(allNames);
    Look look =
        new Look(instant.captureTimeUs(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int camera = 0; camera < allNames.size(); camera++) {
      if (instant.shots().get(camera).up()) {
        look.names().add(allNames.get(camera));
        look.cameras().add(feed.cameras().get(camera));
        look.pictures().add(copyOf(allNames.get(camera), instant.shots().get(camera).colour()));
      }
    }
    looks.add(look);
  }

  private Picture copyOf(String name, Picture picture) {
    Picture copy = copies.get(name);
    if (copy == null || !copy.size().equals(picture.size())) {
      copy = new Picture(picture.size());
      copies.put(name, copy);
    }
    copy.copyFrom(picture);
    return copy;
  }

  private void judgeLooks() {
    Workers.stayOnThisThread();
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    try {
      while (true) {
        Look look = looks.take();
        long startNanos = clock.getCurrentThreadCpuTime();
        boolean undecided = judge(look);
        long restUs = (long) ((clock.getCurrentThreadCpuTime() - startNanos) / 1000.0 / CORE_SHARE);
        nextLookUs =
            look.timeUs()
                + (undecided
                    ? SECOND_LOOK_US
                    : Math.max(INTERVAL_US, Math.min(restUs, LONGEST_INTERVAL_US)));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, stream + ": knocked cameras will go unnoticed from now on", e);
    }
  }

  /** Whether some verdict awaits its repetition. */
  private boolean judge(Look look) {
    List<Score> scores =
        look.names().isEmpty() ? List.of() : watch.look(look.cameras(), look.pictures());
    boolean undecided = false;
    for (int camera = 0; camera < scores.size(); camera++) {
      String name = look.names().get(camera);
      boolean disagrees = scores.get(camera).verdict() == Verdict.DISAGREES;
      boolean repeated = lastDisagreed.getOrDefault(name, false) == disagrees;
      lastDisagreed.put(name, disagrees);
      undecided |= !repeated && disagrees != knocked.contains(name);
      if (repeated && disagrees && knocked.add(name)) {
        LOG.warning(
            "%s: camera \"%s\" no longer agrees with its neighbours, and may have been knocked. Turn it back, or calibrate it again."
                .formatted(stream, name));
      } else if (repeated && !disagrees && knocked.remove(name)) {
        LOG.info("%s: camera \"%s\" agrees with its neighbours again".formatted(stream, name));
      }
    }
    knocked.retainAll(allNames);
    gauge.register(
        allNames.stream()
            .<MultiGauge.Row<?>>map(
                name ->
                    MultiGauge.Row.of(
                        Tags.of("camera", name), () -> knocked.contains(name) ? 1 : 0))
            .toList());
    return undecided;
  }

  Set<String> knocked() {
    return Set.copyOf(knocked);
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}

package org.ringside.server.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingWriter;
import org.ringside.proto.recording.Segments;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.testing.PinnedRecording;

/**
 * Compares opening and seeking in a recording with the same in one a tenth as long. Both repeat the
 * coded groups of a short recording. Arguments: that one, a folder to work in, and the minutes of
 * the shorter.
 */
public final class SeekBenchmark {
  private static final int ROUNDS = 300;
  private static final int WARMING_ROUNDS = 100;
  private static final int HELD_OPEN = 50;
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  private SeekBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path clip = Path.of(arguments[0]);
    Path scratch = Files.createTempDirectory(Path.of(arguments[1]), "seek-");
    int shorter = Integer.parseInt(arguments[2]);
    List<Path> folders = new ArrayList<>();
    try {
      for (int minutes : List.of(shorter, 10 * shorter)) {
        folders.add(Files.createDirectory(scratch.resolve(minutes + "-minutes")));
        repeat(clip, minutes, folders.get(folders.size() - 1));
      }
      print(
          "Size", "MB", folders.stream().map(each -> Recording.open(each).bytes() / 1e6).toList());
      measure("Open", folders, (folder, share) -> open(folder));
      measure("Open, and read a frame's group", folders, SeekBenchmark::seek);
      measure(
          "Open, and decode that group", folders, (folder, share) -> decode(seek(folder, share)));
      print(
          "Held after 20 seeks", "kB", folders.stream().map(SeekBenchmark::heldKilobytes).toList());
    } finally {
      for (Path folder : folders) {
        for (Path segment : Segments.in(folder)) {
          Files.delete(segment);
        }
        Files.delete(folder);
      }
      Files.delete(scratch);
    }
  }

  private static void repeat(Path clip, int minutes, Path folder) {
    Catalog catalog = Recording.open(clip).firstGroup().catalog();
    List<CodedInstant> once = PinnedRecording.instantsIn(clip);
    long groups = once.get(once.size() - 1).stamp().group() + 1;
    try (RecordingWriter writer = new RecordingWriter(folder)) {
      writer.announce(catalog);
      for (int frame = 0; frame < minutes * 60 * catalog.fps(); frame++) {
        CodedInstant instant = once.get(frame % once.size());
        writer.publish(
            PinnedRecording.later(
                instant, frame / once.size(), groups, once.size(), catalog.fps()));
      }
    }
  }

  /** As {@code serve} does: the catalog, the first frame and the last. */
  private static Recording open(Path folder) {
    Recording recording = Recording.open(folder);
    if (recording.firstGroup().firstFrame() > recording.lastFrame()) {
      throw new AssertionError(folder + " is empty");
    }
    return recording;
  }

  private static StoredGroup seek(Path folder, double share) {
    Recording recording = open(folder);
    return recording.groupAt((long) (share * recording.lastFrame()));
  }

  private static void decode(StoredGroup group) {
    try (MultiviewDecoder decoder = new MultiviewDecoder(group.catalog())) {
      Stream.ofNullable(group.plates()).forEach(decoder::decode);
      group.instants().forEach(decoder::decode);
    }
  }

  /** The two take turns, so that both meet the same machine. */
  private static void measure(String name, List<Path> folders, BiConsumer<Path, Double> work) {
    double[][] ms = new double[folders.size()][ROUNDS];
    double[][] kilobytes = new double[folders.size()][ROUNDS];
    Random random = new Random(1);
    for (int round = -WARMING_ROUNDS; round < ROUNDS; round++) {
      double share = random.nextDouble();
      for (int which = 0; which < folders.size(); which++) {
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        work.accept(folders.get(which), share);
        ms[which][Math.max(0, round)] = (System.nanoTime() - start) / 1e6;
        kilobytes[which][Math.max(0, round)] =
            (THREADS.getCurrentThreadAllocatedBytes() - bytes) / 1e3;
      }
    }
    print(name, "ms", Stream.of(ms).map(Arrays::stream).map(Median::of).toList());
    print(
        name + ", allocated",
        "kB",
        Stream.of(kilobytes).map(Arrays::stream).map(Median::of).toList());
  }

  private static double heldKilobytes(Path folder) {
    Random random = new Random(1);
    List<Recording> held = new ArrayList<>();
    long before = heapBytes();
    while (held.size() < HELD_OPEN) {
      Recording recording = open(folder);
      long frames = recording.lastFrame();
      random.longs(20, 0, frames).forEach(recording::groupAt);
      held.add(recording);
    }
    return (heapBytes() - before) / 1e3 / held.size();
  }

  private static long heapBytes() {
    // The serial collector leaves some garbage in place, except at every fourth collection.
    return LongStream.range(0, 4).map(unused -> collect()).min().orElseThrow();
  }

  private static long collect() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void print(String name, String unit, List<Double> pair) {
    new Table("A recording beside one a tenth as long")
        .figure(name, pair.get(1), unit, "the shorter", pair.get(0), "");
  }
}

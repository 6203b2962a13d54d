package org.ringside.server.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.testing.PinnedRecording;

/**
 * Compares opening and seeking in a one-hour recording with a six-minute one. Both repeat the coded
 * groups of a short recording: {@code bin/bench SeekBenchmark RECORDING SCRATCH_FOLDER}.
 */
public final class SeekBenchmark {
  private static final int[] MINUTES = {6, 60};
  private static final int ROUNDS = 300;
  private static final int WARMING_ROUNDS = 100;
  private static final int HELD_OPEN = 50;
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  private SeekBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path clip = Path.of(arguments[0]);
    Path scratch = Files.createTempDirectory(Path.of(arguments[1]), "seek-");
    List<Path> folders = new ArrayList<>();
    try {
      for (int minutes : MINUTES) {
        folders.add(Files.createDirectory(scratch.resolve(minutes + "-minutes")));
        repeat(clip, minutes, folders.get(folders.size() - 1));
      }
      System.out.printf("%-34s %12s %12s %6s%n", "", "6 minutes", "1 hour", "ratio");
      print("size, MB", folders.stream().map(each -> Recording.open(each).bytes() / 1e6).toList());
      measure("open", folders, (folder, share) -> open(folder));
      measure("open and read a frame", folders, SeekBenchmark::seek);
      measure("open and decode a frame", folders, (folder, share) -> decode(seek(folder, share)));
      print("held after 20 seeks, kB", folders.stream().map(SeekBenchmark::heldKilobytes).toList());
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
    print(name + ", ms", Stream.of(ms).map(SeekBenchmark::median).toList());
    print("  allocated, kB", Stream.of(kilobytes).map(SeekBenchmark::median).toList());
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

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElseThrow();
  }

  private static void print(String name, List<Double> pair) {
    System.out.printf(
        Locale.ROOT,
        "%-34s %12.2f %12.2f %6.2f%n",
        name,
        pair.get(0),
        pair.get(1),
        pair.get(1) / pair.get(0));
  }
}

package org.ringside.server.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.ringside.model.geometry.Size;
import org.ringside.server.capacity.Machine;
import org.ringside.server.capacity.Survey;
import org.ringside.server.capacity.Verdict;

/** What {@code bench} found, in words. */
final class BenchText {
  /** Below this, other programs' share is within the noise of the measurement. */
  private static final double NOTABLE_SHARE = 0.15;

  private static final String ROW = "%-11s%-25s%-25s%s";

  private BenchText() {}

  static String of(Survey survey) {
    List<String> lines = new ArrayList<>(List.of(describe(survey.machine()), ""));
    lines.add(
        "It carries so many cameras live, with %s of its time to spare:"
            .formatted(percent(1 - Machine.USABLE_SHARE)));
    lines.add("");
    boolean knowsMemory = !Double.isNaN(survey.serverBytes());
    lines.add(row("", "  Depth estimated", "  Depth given", knowsMemory ? "Memory for" : ""));
    String rates = columns(String::valueOf);
    lines.add(row("Frames/s", rates, rates, knowsMemory ? "each camera" : ""));
    for (Size size : Survey.SIZES) {
      lines.add(
          row(
              size.toString(),
              columns(fps -> count(survey.cameras(size, fps, false))),
              columns(fps -> count(survey.cameras(size, fps, true))),
              knowsMemory ? bytes(survey.cameraBytes(size)) : ""));
    }
    lines.add("");
    if (knowsMemory) {
      lines.add("The server itself takes up to " + bytes(survey.serverBytes()) + " more.");
    }
    lines.add("Ordinary cameras need their depth estimated, and a rig needs two or more.");
    lines.add("The figures are for H.264 cameras that send the size which is streamed.");
    lines.add("`ringside bench RIG` tries your own rig.");
    noteOthers(survey.othersShare(), lines);
    return String.join(System.lineSeparator(), lines);
  }

  static String of(Verdict verdict) {
    List<String> lines = new ArrayList<>(List.of(describe(verdict.machine())));
    lines.add(
        "The rig has %s of %s at %s frames/s."
            .formatted(
                several(verdict.cameras(), "view"),
                verdict.size(),
                String.format(Locale.ROOT, "%.2f", verdict.speed().fps())
                    .replaceFirst("\\.?0+$", "")));
    if (!verdict.ownFootage()) {
      lines.add("Not all of its sources are files, so simulated H.264 cameras stood in for them.");
    }
    lines.add("");
    double memory = verdict.speed().memoryBytes();
    lines.add(
        "%s It takes %s of the machine's time%s."
            .formatted(
                answer(verdict),
                percent(verdict.load()),
                Double.isNaN(memory) ? "" : " and " + bytes(memory) + " of memory"));
    if (verdict.load() > 1) {
      lines.add("A server would shed what work it can on estimated depth, and then drop instants.");
    }
    if (!verdict.isCarried()) {
      advise(verdict, lines);
    }
    noteOthers(verdict.speed().othersShare(), lines);
    return String.join(System.lineSeparator(), lines);
  }

  private static String answer(Verdict verdict) {
    if (verdict.isCarried()) {
      return "Yes, this machine carries the rig live.";
    }
    return verdict.load() <= 1
        ? "This machine only just carries the rig, and may drop instants in a show."
        : "No, this machine does not carry the rig live.";
  }

  private static void advise(Verdict verdict, List<String> lines) {
    List<String> ways = new ArrayList<>();
    Verdict.Smaller smaller = verdict.smaller();
    if (smaller != null) {
      ways.add(
          "Write `size: [%d, %d]` in the rig file. Tried so, it takes %s."
              .formatted(smaller.size().width(), smaller.size().height(), percent(smaller.load())));
    } else {
      ways.add("Have the cameras send smaller pictures. A smaller `size` alone is not enough.");
    }
    if (!verdict.fitsInMemory()) {
      ways.add("Use a machine with more memory.");
    } else {
      if (verdict.mostCameras() > 0) {
        ways.add("Keep %d of the %d cameras.".formatted(verdict.mostCameras(), verdict.cameras()));
      }
      if (verdict.lowerFps() > 0) {
        ways.add("Set the cameras, and `fps`, to %d frames/s.".formatted(verdict.lowerFps()));
      }
      if (verdict.coresNeeded() > 0) {
        ways.add("Use a machine with %d such cores.".formatted(verdict.coresNeeded()));
      }
    }
    lines.add(
        "To have %s to spare%s:"
            .formatted(
                percent(1 - Machine.USABLE_SHARE), ways.size() > 1 ? ", do one of these" : ""));
    ways.forEach(way -> lines.add("  - " + way));
  }

  private static String describe(Machine machine) {
    return "This machine has %s, %d-bit vectors and %s of memory."
        .formatted(
            several(machine.cores(), "core"),
            machine.vectorBits(),
            bytes((double) machine.memoryBytes()));
  }

  private static void noteOthers(double share, List<String> lines) {
    if (share > NOTABLE_SHARE) {
      lines.add("");
      lines.add(
          "Other programs took up to %s of the machine meanwhile. Stop them and measure again."
              .formatted(percent(share)));
    }
  }

  private static String row(String size, String estimated, String given, String memory) {
    return ROW.formatted(size, estimated, given, memory).stripTrailing();
  }

  private static String columns(IntFunction<String> cell) {
    return Survey.RATES.stream()
        .map(fps -> "%4s".formatted(cell.apply(fps)))
        .collect(Collectors.joining());
  }

  private static String count(int cameras) {
    return cameras == 0 ? "-" : String.valueOf(cameras);
  }

  private static String several(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private static String bytes(double count) {
    return count < 995e6
        ? 10 * Math.max(1, Math.round(count / 1e7)) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", count / 1e9);
  }
}

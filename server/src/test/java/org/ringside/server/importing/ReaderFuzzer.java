package org.ringside.server.importing;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.LogManager;
import org.ringside.model.InputException;
import org.ringside.server.rigfile.RigFile;

/**
 * Jazzer's target: a reader either refuses its input by name, or gives a rig that can be written
 * and read back. An input's first byte chooses one file of a sample, and the rest replaces that
 * file.
 */
public final class ReaderFuzzer {
  private static final String FOLDER = "ringside.fuzz.folder";

  private record Target(String name, Map<String, byte[]> files, String entry) {}

  private static final String RIG =
      """
      name: show
      fps: 30000/1001
      depth_range: [2, 12]
      audio: {camera: a, offset_ms: 5}
      cameras:
        - &a {name: a, source: 'rtsp://camera/1', user: me, tile: [0, 1], mosaic: [2, 2], size: [64, 48],
              focal: [70, 70], principal: [32, 24], lens: fisheye, distortion: [0.1, 0, 0, 0],
              rotation: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], position: [0, 0, 0]}
        - <<: *a
          name: b
          depth: {source: d_64x48.yuv, raw: {pixel_format: gray}, near: 1, far: 9, measure: world_z}
      """;

  private static final List<Target> TARGETS = targets();

  private ReaderFuzzer() {}

  /** Takes a scratch folder, a number of runs and a seed. Findings are left in the folder. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]).toAbsolutePath();
    System.setProperty(FOLDER, folder.toString());
    Path corpus = Files.createTempDirectory(Files.createDirectories(folder), "corpus");
    for (int i = 0; i < TARGETS.size(); i++) {
      byte[] content = seeds().get(i);
      Files.write(
          corpus.resolve("seed" + i),
          ByteBuffer.allocate(1 + content.length).put((byte) i).put(content).array());
    }
    Jazzer.main(
        new String[] {
          "--target_class=" + ReaderFuzzer.class.getName(),
          "--instrumentation_includes=org.ringside.server.importing.**:org.ringside.server.textfile.**:org.ringside.server.rigfile.**",
          "--reproducer_path=" + folder,
          "-artifact_prefix=" + folder + "/",
          "-runs=" + arguments[1],
          "-seed=" + arguments[2],
          "-timeout=30",
          corpus.toString()
        });
  }

  public static void fuzzerInitialize() {
    LogManager.getLogManager().reset();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length > 0) {
      read(
          Path.of(System.getProperty(FOLDER)),
          input[0] & 255,
          Arrays.copyOfRange(input, 1, input.length));
    }
  }

  static void read(Path scratch, int choice, byte[] content) throws IOException {
    Target target = TARGETS.get(choice % TARGETS.size());
    Path folder = Files.createDirectories(scratch.resolve("input" + choice % TARGETS.size()));
    for (var file : target.files().entrySet()) {
      Files.write(
          folder.resolve(file.getKey()),
          file.getKey().equals(target.name()) ? content : file.getValue());
    }
    Path input = folder.resolve(target.entry());
    Path written = scratch.resolve("written.yaml");
    try {
      if (target.entry().equals("rig.yaml")) {
        RigFile.write(RigFile.read(input), written);
      } else {
        CommentedRig.write(new RigImport(input, Imports.SIZE_ONLY, written), written, true);
      }
    } catch (InputException refused) {
      return;
    }
    RigFile.read(written);
  }

  /** What each choice's file holds when it is whole. */
  static List<byte[]> seeds() {
    return TARGETS.stream().map(target -> target.files().get(target.name())).toList();
  }

  private static List<Target> targets() {
    List<Target> targets = new ArrayList<>();
    targets.add(
        new Target(
            "rig.yaml", Map.of("rig.yaml", RIG.getBytes(StandardCharsets.UTF_8)), "rig.yaml"));
    for (Sample sample : Sample.values()) {
      Map<String, byte[]> files = new TreeMap<>(sample.files());
      files.keySet().forEach(name -> targets.add(new Target(name, files, sample.file)));
    }
    return targets;
  }
}

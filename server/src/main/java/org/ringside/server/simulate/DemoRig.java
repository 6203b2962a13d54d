package org.ringside.server.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.common.UserFolders;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.scene.Scene;

/** The demo's footage: a short seamless loop, rendered once into the user's cache folder. */
public final class DemoRig {
  /** Raise this whenever the simulator's pictures or these files change. */
  private static final int VERSION = 5;

  private static final int LOOP_SECONDS = 4;
  private static final String STREAM_NAME = "demo";

  private DemoRig() {}

  /** The rig file of the loop, whose stream is named {@code demo}. */
  public static Path prepare(String scene, boolean withDepth, Progress progress) {
    Path folder =
        UserFolders.cacheHome(System.getenv())
            .resolve("ringside")
            .resolve("demo-%s-v%d".formatted(Scene.named(scene).name(), VERSION));
    return prepare(
        folder,
        withDepth,
        () -> {
          Simulator simulator = Simulator.looping(scene, LOOP_SECONDS);
          return render(simulator, folder, (int) (LOOP_SECONDS * simulator.fps()), progress);
        });
  }

  /** Depth is uncompressed, because inflating it live would take most of a core. */
  static Path render(Simulator simulator, Path folder, int frames, Progress progress) {
    Path rigFile =
        new RigFolder(folder, frames, RigFolder.Depth.PGM)
            .write(simulator.rig(), simulator::shot, progress);
    Music.addTo(rigFile, frames);
    return rigFile;
  }

  /** The lock keeps a second demo waiting while the first one renders. */
  static synchronized Path prepare(Path folder, boolean withDepth, Supplier<Path> render) {
    Path given = folder.resolve("demo.yaml");
    Path estimated = folder.resolve("demo-without-depth.yaml");
    Path inventory = folder.resolve("inventory.txt");
    try {
      Files.createDirectories(folder);
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (!Files.exists(inventory)
            || !Arrays.equals(Files.readAllBytes(inventory), list(folder, inventory))) {
          Files.deleteIfExists(inventory);
          Files.deleteIfExists(folder.resolve(RigFolder.RIG_FILE));
          Rig rig = RigFile.read(render.get());
          Rig demo =
              new Rig(
                  STREAM_NAME,
                  rig.fps(),
                  rig.depthRange(),
                  null,
                  null,
                  rig.up(),
                  rig.cameras(),
                  rig.audio());
          RigFile.write(demo, given);
          RigFile.write(
              demo.withCameras(rig.cameras().stream().map(RigCamera::withoutDepth).toList()),
              estimated);
          OutputFile.write(inventory, list(folder, inventory));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot keep the demo's footage in %s (%s). Set XDG_CACHE_HOME to a folder with 2 GB free."
              .formatted(folder, e),
          e);
    }
    return withDepth ? given : estimated;
  }

  /** Every file and its length. Written last, it shows up a cache that is unfinished or damaged. */
  private static byte[] list(Path folder, Path inventory) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> Files.isRegularFile(file) && !file.equals(inventory))
          .sorted()
          .map(file -> folder.relativize(file) + " " + file.toFile().length() + "\n")
          .collect(Collectors.joining())
          .getBytes(StandardCharsets.UTF_8);
    }
  }
}

package org.ringside.server.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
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

/**
 * The demo's footage: a short seamless loop. The build renders the usual scene beside the jar, and
 * any other is rendered once into the user's cache folder.
 */
public final class DemoRig {
  public static final String USUAL_SCENE = "stage";

  /** Raise this whenever the simulator's pictures or these files change. */
  private static final int VERSION = 6;

  private static final int LOOP_SECONDS = 4;
  private static final String STREAM_NAME = "demo";
  private static final String INVENTORY = "inventory.txt";
  private static final String LOCK = "lock";

  private DemoRig() {}

  /** The build's step. */
  public static void main(String[] arguments) {
    try {
      renderOnce(USUAL_SCENE, besideTheJar(USUAL_SCENE), Progress.SILENT);
    } catch (LinkageError e) {
      // As in a build for another platform.
      System.err.println(
          "FFmpeg does not load here, so the demo will render at its first run: " + e);
    }
  }

  /** The rig file of the loop, whose stream is named {@code demo}. */
  public static Path prepare(String scene, boolean withDepth, Progress progress) {
    Path folder = besideTheJar(scene);
    if (!isWhole(folder)) {
      folder = UserFolders.cacheHome(System.getenv()).resolve("ringside").resolve(nameOf(scene));
      renderOnce(scene, folder, progress);
    }
    return rigFile(folder, withDepth);
  }

  static Path rigFile(Path folder, boolean withDepth) {
    return folder.resolve(withDepth ? "demo.yaml" : "demo-without-depth.yaml");
  }

  private static String nameOf(String scene) {
    return "demo-%s-v%d".formatted(Scene.named(scene).name(), VERSION);
  }

  private static Path besideTheJar(String scene) {
    try {
      return Path.of(DemoRig.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolveSibling(nameOf(scene));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void renderOnce(String scene, Path folder, Progress progress) {
    keep(
        folder,
        () -> {
          Simulator simulator = Simulator.looping(scene, LOOP_SECONDS);
          return render(simulator, folder, (int) (LOOP_SECONDS * simulator.fps()), progress);
        });
  }

  static Path render(Simulator simulator, Path folder, int frames, Progress progress) {
    Path rigFile =
        new RigFolder(folder, frames, new H264Format())
            .write(simulator.rig(), simulator::shot, progress);
    Music.addTo(rigFile, frames);
    return rigFile;
  }

  /** Renders unless the folder is whole. The lock keeps a second demo waiting meanwhile. */
  static synchronized void keep(Path folder, Supplier<Path> render) {
    try {
      Files.createDirectories(folder);
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (!isWhole(folder)) {
          Files.deleteIfExists(folder.resolve(INVENTORY));
          Files.deleteIfExists(folder.resolve(RigFolder.RIG_FILE));
          writeRigFiles(RigFile.read(render.get()), folder);
          OutputFile.write(folder.resolve(INVENTORY), list(folder));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot keep the demo's footage in %s (%s). Set XDG_CACHE_HOME to a folder with 100 MB free."
              .formatted(folder, e),
          e);
    }
  }

  private static void writeRigFiles(Rig rig, Path folder) {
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
    RigFile.write(demo, rigFile(folder, true));
    RigFile.write(
        demo.withCameras(rig.cameras().stream().map(RigCamera::withoutDepth).toList()),
        rigFile(folder, false));
  }

  /** The inventory is written last, so it shows up a folder that is unfinished or damaged. */
  private static boolean isWhole(Path folder) {
    try {
      return Arrays.equals(Files.readAllBytes(folder.resolve(INVENTORY)), list(folder));
    } catch (IOException missing) {
      return false;
    }
  }

  /** Every file of the footage, and its length. */
  private static byte[] list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("[^.].*\\.(mp4|wav|yaml)"))
          .sorted()
          .map(file -> file.getFileName() + " " + file.toFile().length() + "\n")
          .collect(Collectors.joining())
          .getBytes(StandardCharsets.UTF_8);
    }
  }
}

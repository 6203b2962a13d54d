package org.ringside.server.rigfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.rig.Rig;
import org.ringside.server.media.OutputFile;
import org.ringside.server.textfile.TextFile;
import org.ringside.server.textfile.YamlFile;

/** Rig files and camera files. Reading one opens none of its sources. */
public final class RigFile {
  public static final int MAX_CAMERAS = 1024;
  public static final int MAX_NAME_LENGTH = 100;

  static final int VERSION = 1;

  private RigFile() {}

  public static Rig read(Path file) {
    return YamlFile.read(file, root -> RigReader.rig(root, false));
  }

  /** Takes 360° cameras too, for commands that make no views of the pictures. */
  public static Rig readAnyProjection(Path file) {
    return YamlFile.read(file, root -> RigReader.rig(root, true));
  }

  /** The lines of a rig file that will lie at {@code file}. */
  public static List<String> lines(Rig rig, Path file) {
    return RigWriter.lines(rig, folderOf(file));
  }

  public static Camera readCamera(Path file) {
    return YamlFile.read(file, RigReader::camera);
  }

  /** Sources with an empty folder are taken to be relative to the new file. */
  public static void write(Rig rig, Path file) {
    save(String.join("\n", RigWriter.lines(rig, folderOf(file))), file);
  }

  /** With a comment on the first line, by which {@link #hasHeading} knows the file again. */
  public static void write(Rig rig, Path file, String heading) {
    save(comment(heading) + String.join("\n", RigWriter.lines(rig, folderOf(file))), file);
  }

  public static boolean hasHeading(Path file, String heading) {
    try {
      return TextFile.start(file).startsWith(comment(heading));
    } catch (InputException e) {
      return false;
    }
  }

  public static void writeCamera(Camera camera, Path file) {
    save(String.join("\n", RigWriter.lines(camera)), file);
  }

  static Path folderOf(Path file) {
    return file.toAbsolutePath().resolve("..").normalize();
  }

  private static String comment(String text) {
    return "# " + text + "\n";
  }

  private static void save(String text, Path file) {
    OutputFile.write(file, (text + "\n").getBytes(UTF_8));
  }
}

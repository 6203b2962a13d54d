package org.ringside.server.rigfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.rig.Rig;
import org.ringside.server.cues.CueFile;
import org.ringside.server.media.OutputFile;
import org.ringside.server.textfile.TextFile;
import org.ringside.server.textfile.Value;
import org.ringside.server.textfile.YamlFile;

/** Rig files and camera files. Reading one needs none of its sources. */
public final class RigFile {
  public static final int MAX_CAMERAS = 1024;
  public static final int MAX_NAME_LENGTH = 100;

  static final int VERSION = 1;

  private RigFile() {}

  /** A video with depth cues is read as a rig of one camera. */
  public static Rig read(Path file) {
    return CueFile.isVideo(file)
        ? CueFile.rig(file, defaultName(file))
        : YamlFile.read(file, RigReader::rig);
  }

  /** The lines of a rig file that will lie at {@code file}. */
  public static List<String> lines(Rig rig, Path file) {
    return RigWriter.lines(rig, folderOf(file));
  }

  public static Camera readCamera(Path file) {
    return YamlFile.read(file, RigReader::camera);
  }

  /** A camera file's fields where they stand in another file. */
  public static Camera readCamera(Value fields) {
    return RigReader.camera(fields);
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

  /** The name of a rig whose file gives none. */
  public static String defaultName(Path file) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
    Path folderName = folderOf(file).getFileName();
    return stem.equals("rig") ? Objects.toString(folderName, stem) : stem;
  }

  /**
   * What a rig file puts before the name of a file in {@code folder}: nothing, or a way that ends
   * in a slash. Links are followed, as the system does for "..", and a folder far away is absolute.
   */
  public static String wayTo(Path folder, Path rigFile) {
    Path from = real(folderOf(rigFile));
    Path to = real(folder.toAbsolutePath());
    boolean near =
        from.equals(to)
            || (from.getNameCount() > 0
                && to.startsWith(from.resolve("/").resolve(from.getName(0))));
    String way = (near ? from.relativize(to) : to).toString().replace(File.separatorChar, '/');
    return way.isEmpty() || way.endsWith("/") ? way : way + "/";
  }

  /** With links followed as far as the path exists. */
  public static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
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

package org.ringside.server.rigfile;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Value;
import org.ringside.server.textfile.YamlFile;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Sets cameras' offsets in a rig file, and leaves its comments, layout and permissions alone. */
public final class OffsetEditor {
  private static final String KEY = "offset_ms";

  private OffsetEditor() {}

  public static Rig withOffsets(Rig rig, Map<String, Long> offsetsMs) {
    List<RigCamera> cameras = new ArrayList<>();
    for (RigCamera camera : rig.cameras()) {
      Long offsetMs = offsetsMs.get(camera.name());
      Source source = camera.source();
      cameras.add(
          offsetMs == null || source == null
              ? camera
              : new RigCamera(
                  camera.name(),
                  camera.calibration(),
                  source.withOffsetMs(offsetMs.doubleValue()),
                  camera.depth()));
    }
    return rig.withCameras(cameras);
  }

  /** The file is replaced only if the edited text reads back as the same rig with these offsets. */
  public static void edit(Path file, Map<String, Long> offsetsMs) {
    Path real = RigFile.real(file);
    Rig rig = RigFile.read(real);
    List<Value> entries =
        YamlFile.read(real, root -> new Fields(root).required("cameras").items(""));
    Path draft =
        real.resolveSibling("." + real.getFileName() + "." + ProcessHandle.current().pid());
    try {
      List<String> lines = new ArrayList<>(List.of(Files.readString(real).split("(?<=\n)")));
      for (int index = entries.size() - 1; index >= 0; index--) {
        Long offsetMs = offsetsMs.get(rig.cameras().get(index).name());
        if (offsetMs != null) {
          set((MappingNode) entries.get(index).node(), offsetMs, lines);
        }
      }
      Files.writeString(
          Files.copy(real, draft, COPY_ATTRIBUTES, REPLACE_EXISTING), String.join("", lines));
      if (!RigFile.read(draft).cameras().equals(withOffsets(rig, offsetsMs).cameras())) {
        throw new IOException("the edit would change more than the offsets");
      }
      Files.move(draft, real, ATOMIC_MOVE);
    } catch (IOException | InputException | IndexOutOfBoundsException e) {
      throw new InputException(
          "cannot edit "
              + file
              + ", which must be writable UTF-8 without tabs. Type the offsets in, or write a new rig file with -o.",
          e);
    } finally {
      draft.toFile().delete();
    }
  }

  /** A new key goes after the source, or else before the first key. */
  private static void set(MappingNode camera, long offsetMs, List<String> lines) {
    List<NodeTuple> entries = camera.getValue();
    List<String> keys =
        entries.stream().map(entry -> ((ScalarNode) entry.getKeyNode()).getValue()).toList();
    if (keys.contains(KEY)) {
      var value = entries.get(keys.indexOf(KEY)).getValueNode();
      Mark start = value.getStartMark().orElseThrow();
      int endColumn = value.getEndMark().orElseThrow().getColumn();
      replace(lines, start, endColumn, (endColumn == start.getColumn() ? " " : "") + offsetMs);
      return;
    }
    Mark next =
        entries
            .get(Math.min(keys.indexOf("source") + 1, keys.size() - 1))
            .getKeyNode()
            .getStartMark()
            .orElseThrow();
    String lineEnd = lines.get(0).endsWith("\r\n") ? "\r\n" : "\n";
    replace(
        lines,
        next,
        next.getColumn(),
        camera.getFlowStyle() == FlowStyle.FLOW
            ? "\"%s\": %s, ".formatted(KEY, offsetMs)
            : KEY + ": " + offsetMs + lineEnd + " ".repeat(next.getColumn()));
  }

  private static void replace(List<String> lines, Mark start, int endColumn, String text) {
    String line = lines.get(start.getLine());
    int first = line.startsWith("\uFEFF") ? 1 : 0;
    lines.set(
        start.getLine(),
        line.substring(0, line.offsetByCodePoints(first, start.getColumn()))
            + text
            + line.substring(line.offsetByCodePoints(first, endColumn)));
  }
}

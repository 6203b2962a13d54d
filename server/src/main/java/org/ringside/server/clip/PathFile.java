package org.ringside.server.clip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Value;
import org.ringside.server.textfile.YamlFile;

/** Reads path files, which docs/export.md describes. */
public final class PathFile {
  public static final int MAX_FPS = 120;
  private static final int VERSION = 1;
  private static final int MAX_KEYS = 1000;
  private static final double MAX_SECONDS = 24 * 3600;
  private static final List<String> FILE_WORDS =
      List.of("version", "size", "fps", "subject", "keys");
  private static final List<String> KEY_WORDS =
      Stream.concat(Stream.of("time", "frame", "seconds", "speed", "cut"), Viewpoint.WORDS.stream())
          .toList();

  private final Footage footage;
  private final @Nullable Size wantedSize;
  private final @Nullable Double wantedFps;

  /** A size or a rate that is given here overrides the file's. */
  public PathFile(Footage footage, @Nullable Size wantedSize, @Nullable Double wantedFps) {
    this.footage = footage;
    this.wantedSize = wantedSize;
    this.wantedFps = wantedFps;
  }

  public ClipPath read(Path file) {
    return YamlFile.read(file, this::path);
  }

  /** {@code name} is what errors call it. */
  ClipPath parse(String name, String text) {
    return YamlFile.read(Path.of(name), text, this::path);
  }

  private ClipPath path(Value root) {
    Fields file = new Fields(root);
    if (file.has("version") && file.required("version").number() != VERSION) {
      throw file.required("version")
          .invalid(
              "is not %d, which this Ringside reads. Correct it, or update Ringside."
                  .formatted(VERSION));
    }
    if (file.has("rotation") || file.has("cameras")) {
      throw root.error(
          "this is a camera or rig file. A path file lists \"keys\", each with a time and a view.");
    }
    Value list = file.allowing(FILE_WORDS).required("keys");
    List<Value> entries = list.items("[{time: 0, view: cam0}, {time: 2, view: cam3}]");
    if (entries.size() < 2 || entries.size() > MAX_KEYS) {
      throw list.invalid(
          "needs from 2 to %d key frames, but has %d.".formatted(MAX_KEYS, entries.size()));
    }
    Size size = wantedSize != null ? wantedSize : file.optional("size", Value::size);
    double fps =
        wantedFps != null ? wantedFps : file.has("fps") ? fps(file.required("fps")) : footage.fps();
    Arena arena = Arena.of(footage.views(), file.optional("subject", Value::vector));
    List<Key> keys = keys(entries, arena, size);
    double seconds = keys.get(keys.size() - 1).clipSeconds();
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
      throw list.invalid(
          seconds > 0
              ? "take more than 24 hours. Check their speeds."
              : "take no time. Remove a cut.");
    }
    return new ClipPath(keys, fps, new Flight(arena, keys));
  }

  private static double fps(Value value) {
    double fps = value.number();
    if (fps < 1 || fps > MAX_FPS) {
      throw value.invalid("must be from 1 to " + MAX_FPS + ".");
    }
    return fps;
  }

  private List<Key> keys(List<Value> entries, Arena arena, @Nullable Size givenSize) {
    List<Key> keys = new ArrayList<>();
    Viewpoint viewpoint = null;
    Size size = givenSize;
    for (Value entry : entries) {
      Value key = entry.ownedBy("key " + (keys.size() + 1)).named("it");
      Fields fields = new Fields(key).allowing(KEY_WORDS);
      viewpoint = Viewpoint.read(key, fields, viewpoint, footage.views(), arena);
      size = size != null ? size : viewpoint.base().size();
      Key before = keys.isEmpty() ? null : keys.get(keys.size() - 1);
      double time =
          timeOf(key, fields, before == null ? footage.startSeconds() : before.sourceSeconds());
      Value pace = fields.first("seconds", "speed");
      if (before == null && pace != null) {
        throw pace.invalid(
            "belongs to the way from the key before, and this is the first. Move it to the next.");
      }
      double reached =
          before == null
              ? 0
              : before.clipSeconds() + secondsTo(key, fields, time - before.sourceSeconds());
      keys.add(new Key(reached, time, viewpoint.camera(arena, size)));
    }
    return keys;
  }

  private double timeOf(Value key, Fields fields, double otherwise) {
    if (fields.has("time") && fields.has("frame")) {
      throw key.error("time and frame both give the instant. Remove one.");
    }
    if (fields.has("frame")) {
      Value frame = fields.required("frame");
      double number = frame.number();
      if (number != Math.rint(number)
          || number < footage.firstFrame()
          || number > footage.lastFrame() + 1) {
        throw frame.invalid(
            "is %s, but the footage has frames %d to %d. Choose one of them."
                .formatted(Value.quote(frame.text()), footage.firstFrame(), footage.lastFrame()));
      }
      return number / footage.fps();
    }
    Value time = fields.first("time");
    return time == null ? otherwise : Timecode.within(footage, time.text(), time::invalid);
  }

  private static double secondsTo(Value key, Fields fields, double sourceSeconds) {
    boolean isCut = fields.has("cut") && fields.required("cut").isTrue();
    if ((isCut ? 1 : 0) + (fields.has("seconds") ? 1 : 0) + (fields.has("speed") ? 1 : 0) > 1) {
      throw key.error("seconds, speed and cut each say how long the way here takes. Keep one.");
    }
    if (isCut) {
      return 0;
    }
    if (fields.has("seconds")) {
      Value seconds = fields.required("seconds");
      return Timecode.seconds(seconds.text(), seconds::invalid);
    }
    if (sourceSeconds == 0) {
      throw key.error(
          "its time is that of the key before. Say how long the freeze lasts, as in \"seconds: 2\", or add \"cut: true\".");
    }
    return Math.abs(sourceSeconds)
        / (fields.has("speed") ? fields.required("speed").positiveNumber() : 1);
  }
}

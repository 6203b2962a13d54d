package org.ringside.server.rectify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.media.DepthFiles;
import org.ringside.server.media.Y4mWriter;
import org.ringside.server.rigfile.RigFile;

/**
 * Writes views as a rig of their own: a video and a folder of 16-bit depth pictures for each, and a
 * rig file. Nothing appears before {@link #close}, and only earlier output is ever replaced.
 * Different views may be written at once from different threads.
 */
public final class ViewFolderWriter implements AutoCloseable {
  public static final String RIG_FILE = "rig.yaml";

  private static final String HEADING =
      "Rectified views. Ringside replaces them when it writes to this folder again.";

  /** Leaves room in 16 bits for depth up to twice the far end of the range. */
  private static final double STEPS_TO_FAR = 32_000;

  private final Path folder;
  private final Path partial;
  private final boolean folderExisted;
  private final Rig rig;
  private final double depthScale;
  private final List<ViewFiles> files;
  private final List<Y4mWriter> videos = new ArrayList<>();
  private final int[] frames;
  private boolean open = true;

  public ViewFolderWriter(Path folder, String rigName, ViewRig views, double fps) {
    this.folder = folder;
    partial = folder.resolve(".views.part");
    folderExisted = Files.exists(folder);
    files = ViewFiles.of(views.names());
    frames = new int[files.size()];
    depthScale = views.depthRange().far() / STEPS_TO_FAR;
    rig = describe(rigName, views, fps, files, depthScale);
    refuseToOverwrite();
    try {
      delete(partial);
      for (ViewFiles view : files) {
        videos.add(new Y4mWriter(partial.resolve(view.video()), views.size(), fps));
      }
    } catch (RuntimeException e) {
      discard();
      throw e;
    }
  }

  /** The files and folders that {@link #close} will make or replace, the rig file last. */
  public List<Path> outputs() {
    Stream<String> footage = files.stream().flatMap(f -> Stream.of(f.video(), f.depthFolder()));
    return Stream.concat(footage, Stream.of(RIG_FILE)).map(folder::resolve).toList();
  }

  /** Adds a view's next frame. Its depth may be of any size. */
  public void write(int viewIndex, Picture colour, DepthMap depth) {
    videos.get(viewIndex).write(colour);
    String name =
        String.format(Locale.ROOT, files.get(viewIndex).depthPattern(), frames[viewIndex]++);
    DepthFiles.writeLinearPng(atSize(depth, colour.size()), depthScale, partial.resolve(name));
  }

  /** Gives up and leaves the folder as it was. Does nothing once it is closed. */
  public void discard() {
    if (open) {
      open = false;
      videos.forEach(Y4mWriter::discard);
      delete(partial);
      String[] left = folder.toFile().list();
      if (!folderExisted && left != null && left.length == 0) {
        delete(folder);
      }
    }
  }

  @Override
  public void close() {
    if (!open) {
      return;
    }
    try {
      videos.forEach(Y4mWriter::close);
      RigFile.write(rig, partial.resolve(RIG_FILE), HEADING);
      for (Path output : outputs()) {
        Path written = partial.resolve(folder.relativize(output));
        delete(output);
        if (Files.exists(written)) {
          Files.move(written, output);
        }
      }
      Files.delete(partial);
      open = false;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot finish " + folder + ": " + e.getMessage(), e);
    } finally {
      discard();
    }
  }

  private void refuseToOverwrite() {
    if (folderExisted && !Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file. Name a folder to write the views into.");
    }
    if (RigFile.hasHeading(folder.resolve(RIG_FILE), HEADING)) {
      return;
    }
    for (Path output : outputs()) {
      if (Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            output + " exists, and is not from an earlier set of views. Choose another folder.");
      }
    }
  }

  private static Rig describe(
      String name, ViewRig views, double fps, List<ViewFiles> files, double depthScale) {
    List<RigCamera> cameras = new ArrayList<>();
    for (View view : views.views()) {
      ViewFiles own = files.get(cameras.size());
      cameras.add(
          new RigCamera(
              view.name(),
              view.camera(),
              new Source(own.video(), ""),
              new DepthSource.Linear(
                  new Source(own.depthPattern(), ""),
                  depthScale,
                  DepthSource.Measure.usualFor(view.camera()))));
    }
    return new Rig(name, fps, views.depthRange(), views.layout(), null, views.up(), cameras);
  }

  /** Other tools expect depth at the picture's size. Blending would invent surfaces at edges. */
  private static DepthMap atSize(DepthMap depth, Size size) {
    Size from = depth.size();
    if (from.equals(size)) {
      return depth;
    }
    DepthMap resized = new DepthMap(size);
    for (int y = 0; y < size.height(); y++) {
      int row = (2 * y + 1) * from.height() / (2 * size.height()) * from.width();
      for (int x = 0; x < size.width(); x++) {
        resized.inverseDepth()[y * size.width() + x] =
            depth.inverseDepth()[row + (2 * x + 1) * from.width() / (2 * size.width())];
      }
    }
    return resized;
  }

  private static void delete(Path tree) {
    if (!Files.exists(tree, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(tree)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot remove " + tree + ": " + e.getMessage(), e);
    }
  }
}

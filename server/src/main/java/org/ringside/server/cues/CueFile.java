package org.ringside.server.cues;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.media.Frame;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.SoundDecoder;
import org.ringside.server.media.VideoDecoder;

/** A video with depth cues, as a rig of one camera. */
public final class CueFile {
  private static final Pattern VIDEO_NAME =
      Pattern.compile("(?is).*\\.(mp4|m4v|mov|mkv|webm|avi|ts|m2ts|mts|flv|h264|264|y4m)");
  private static final int SEARCHED_BYTES = 512 << 10;
  private static final int MOST_BOXES = 16;
  private static final String CAMERA_NAME = "cam0";

  /** Nothing is known of the lens, so it is taken to be a normal one: 53° along the longer side. */
  private static final double FOCAL_PER_SIDE = 1;

  private CueFile() {}

  public static boolean isVideo(Path file) {
    return VIDEO_NAME.matcher(file.toString()).matches() && Files.isRegularFile(file);
  }

  /** A quick look at the start of its pictures, with no decoder. False for an unreadable file. */
  public static boolean hasCues(Path file) {
    if (!isVideo(file)) {
      return false;
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(startOfMedia(in));
      byte[] start = new byte[(int) Math.min(SEARCHED_BYTES, in.length() - in.getFilePointer())];
      in.readFully(start);
      return new String(start, ISO_8859_1).contains(new String(CueMessage.UUID, ISO_8859_1));
    } catch (IOException e) {
      return false;
    }
  }

  /** Past the index of an MP4 file, which grows with its length; 0 in any other. */
  private static long startOfMedia(RandomAccessFile in) throws IOException {
    byte[] type = new byte[4];
    long box = 0;
    for (int i = 0; i < MOST_BOXES && box + 8 <= in.length(); i++) {
      in.seek(box);
      long length = Integer.toUnsignedLong(in.readInt());
      in.readFully(type);
      if (new String(type, ISO_8859_1).equals("mdat")) {
        return box;
      }
      box += length;
    }
    return 0;
  }

  /** Its camera stands at the origin and looks along z. */
  public static Rig rig(Path file, String name) {
    Size size = checkedSize(file);
    Source source =
        new Source(
            String.valueOf(file.getFileName()),
            Objects.toString(file.toAbsolutePath().getParent(), ""));
    DepthSource.Cues depth = new DepthSource.Cues(source, DepthSource.Cues.USUAL_RANGE, null);
    RigCamera camera = new RigCamera(CAMERA_NAME, usualCamera(size), source, depth);
    Rig rig = new Rig(name, null, depth.range(), null, null, null, List.of(camera));
    return hasSound(file) ? rig.withAudio(new RigAudio.OfCamera(CAMERA_NAME, 0)) : rig;
  }

  public static Camera usualCamera(Size size) {
    double focalPx = FOCAL_PER_SIDE * Math.max(size.width(), size.height());
    return new Camera(
        size,
        new Intrinsics(focalPx, focalPx, (size.width() - 1) / 2.0, (size.height() - 1) / 2.0),
        Mat3.IDENTITY,
        Vec3.ZERO);
  }

  private static Size checkedSize(Path file) {
    try (VideoDecoder decoder = new VideoDecoder(MediaInput.file(file), () -> false);
        Frame frame = new Frame()) {
      decoder.readFirst(frame);
      if (CueMessage.read(frame.userData()) == null && !hasCues(file)) {
        throw new InputException(
            ("%s is a video without depth cues. Give it some with \"ringside cues\", or name it as"
                    + " a camera's source in a rig file. Coding a video anew removes its cues.")
                .formatted(file));
      }
      return frame.turn().of(frame.size());
    } catch (MediaException e) {
      throw new InputException("cannot read %s: %s.".formatted(file, e.getMessage()), e);
    }
  }

  private static boolean hasSound(Path file) {
    try (SoundDecoder sound = new SoundDecoder(MediaInput.file(file))) {
      return sound.read() != null;
    } catch (MediaException e) {
      return false;
    }
  }
}

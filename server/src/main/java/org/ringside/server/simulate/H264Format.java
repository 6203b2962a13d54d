package org.ringside.server.simulate;

import java.nio.file.Path;
import java.util.Objects;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.media.AnnotatedMp4.Format;
import org.ringside.server.media.Mp4Writer;
import org.ringside.server.sync.RigInstant.Shot;

/** H.264 as a camera sends it, with inverse depth as a second video of 8 bits, without loss. */
final class H264Format implements FootageFormat {
  private static final int COLOUR_CRF = 20;
  private static final int LOSSLESS_CRF = 0;
  private static final int NEAREST_CODE = 255;

  /** CABAC, P pictures alone and a key frame every 30, with little search. */
  private static final String X264 =
      "threads=1:keyint=30:scenecut=0:bframes=0:ref=1:weightp=0:me=dia:subme=1:trellis=0"
          + ":partitions=i8x8,i4x4:mbtree=0:rc-lookahead=0:aq-mode=0:psy=0";

  @Override
  public RigCamera withSources(RigCamera camera, Rig rig) {
    return new RigCamera(
        camera.name(),
        camera.calibration(),
        new Source(camera.name() + ".mp4", ""),
        new DepthSource.Inverse(
            new Source(camera.name() + "-depth.mp4", ""),
            Objects.requireNonNull(rig.depthRange()),
            DepthSource.Measure.usualFor(camera.calibration()),
            false,
            0));
  }

  @Override
  public Writer open(Path folder, RigCamera camera, Rig rig) {
    RigCamera files = withSources(camera, rig);
    Size size = camera.calibration().size();
    double fps = Objects.requireNonNull(rig.fps());
    Mp4Writer colour =
        new Mp4Writer(
            folder.resolve(Objects.requireNonNull(files.source()).location()),
            new Format(size, fps, 1, COLOUR_CRF, X264),
            false);
    Mp4Writer depth;
    try {
      depth =
          new Mp4Writer(
              folder.resolve(Objects.requireNonNull(files.depth()).source().location()),
              new Format(size, fps, 1, LOSSLESS_CRF, X264 + ":cabac=0"),
              false);
    } catch (RuntimeException e) {
      colour.close();
      throw e;
    }
    return new Videos(colour, depth, Objects.requireNonNull(rig.depthRange()), new Picture(size));
  }

  private record Videos(Mp4Writer colour, Mp4Writer depth, DepthRange range, Picture codes)
      implements Writer {
    @Override
    public void write(Shot shot, int frame) {
      colour.write(shot.colour());
      for (int y = 0; y < codes.size().height(); y++) {
        quantiseRow(Objects.requireNonNull(shot.depth()), y);
      }
      depth.write(codes);
    }

    /** A map of another size gives its nearest value. */
    private void quantiseRow(DepthMap map, int y) {
      int width = codes.size().width();
      int row = y * map.size().height() / codes.size().height() * map.size().width();
      long step = ((long) map.size().width() << 32) / width;
      float codesPerUnit = (float) (NEAREST_CODE / (1 / range.near() - 1 / range.far()));
      float offset = (float) (0.5 - codesPerUnit / range.far());
      for (int x = 0; x < width; x++) {
        int code =
            (int) (map.inverseDepth()[row + (int) ((x * step) >> 32)] * codesPerUnit + offset);
        codes.luma()[y * width + x] = (byte) Math.min(Math.max(code, 0), NEAREST_CODE);
      }
    }

    @Override
    public void finish() {
      colour.finish();
      depth.finish();
    }

    @Override
    public void close() {
      try (depth) {
        colour.close();
      }
    }
  }
}

package org.ringside.server.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ringside.model.picture.Picture;
import org.ringside.proto.h264.AnnexB;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.media.Y4mWriter;
import org.ringside.server.testing.FfmpegCommand;

/** The peer: the {@code ffmpeg} command, coding each rectified view on its own. */
final class FfmpegSimulcast {
  private static final String CODE =
      "-i view.y4m -c:v libx264 -preset veryfast -tune psnr -bf 0 -g 30 -qp %d view.h264";

  private FfmpegSimulcast() {}

  static List<Tally> code(Clip clip, List<Integer> qps, Path scratch) throws IOException {
    int views = clip.rig().views().size();
    List<Tally> tallies = qps.stream().map(qp -> new Tally(views)).toList();
    Picture decoded = new Picture(clip.rig().size());
    for (int view = 0; view < views; view++) {
      try (Y4mWriter writer =
          new Y4mWriter(scratch.resolve("view.y4m"), clip.rig().size(), clip.fps())) {
        for (ViewInstant instant : clip.instants()) {
          writer.write(instant.colours().get(view));
        }
      }
      for (int point = 0; point < qps.size(); point++) {
        FfmpegCommand.run(scratch, CODE.formatted(qps.get(point)));
        Tally tally = tallies.get(point);
        tally.colourBytes[view] =
            bytesWithoutBanner(Files.readAllBytes(scratch.resolve("view.h264")));
        ByteBuffer raw =
            ByteBuffer.wrap(
                FfmpegCommand.run(scratch, "-i view.h264 -fps_mode passthrough -f rawvideo -"));
        for (ViewInstant instant : clip.instants()) {
          raw.get(decoded.plane(0)).get(decoded.plane(1)).get(decoded.plane(2));
          tally.compare(view, instant.colours().get(view), decoded);
        }
      }
    }
    Files.delete(scratch.resolve("view.y4m"));
    Files.delete(scratch.resolve("view.h264"));
    return tallies;
  }

  /** x264 starts with 600 bytes on its own version, which would count against it on a still. */
  private static long bytesWithoutBanner(byte[] stream) {
    return AnnexB.parameterSets(stream).length + (long) AnnexB.slices(stream).length;
  }
}

package org.ringside.server.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.simulate.Simulator;

/** What a camera of the simulated stage first records. It is traced once for all of JMH's JVMs. */
public record StageSample(Picture colour, DepthMap depth) {
  public static final Size SIZE = new Size(640, 360);

  /** Cameras 0 to 7 stand from left to right. */
  public static StageSample of(int camera) throws IOException {
    Path file = Path.of(System.getProperty(Jmh.SCRATCH), "stage-" + camera);
    if (!Files.exists(file)) {
      var shot = Simulator.of("stage", SIZE, 8).shot(camera, 0);
      ByteBuffer bytes = ByteBuffer.allocate(SIZE.area() * 3 / 2 + Float.BYTES * SIZE.area());
      bytes.put(shot.colour().plane(0)).put(shot.colour().plane(1)).put(shot.colour().plane(2));
      bytes.asFloatBuffer().put(shot.depth().inverseDepth());
      Files.write(file, bytes.array());
    }
    StageSample sample = new StageSample(new Picture(SIZE), new DepthMap(SIZE));
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    bytes.get(sample.colour.plane(0)).get(sample.colour.plane(1)).get(sample.colour.plane(2));
    bytes.asFloatBuffer().get(sample.depth.inverseDepth());
    return sample;
  }
}

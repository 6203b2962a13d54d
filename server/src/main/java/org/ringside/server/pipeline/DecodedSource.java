package org.ringside.server.pipeline;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.leadin.CodedDepth;
import org.ringside.model.picture.DepthCodes;
import org.ringside.proto.Stamp;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.RecordingDecoder;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.common.Workers;

/** A recording's views, once through, with depth brought back to their size. */
public final class DecodedSource implements ViewSource {
  private final RecordingDecoder recording;
  private final MultiviewDecoder decoder;
  private final ViewBuffers buffers;

  public DecodedSource(Path folder) {
    recording = new RecordingDecoder(folder);
    decoder = recording.views();
    buffers = new ViewBuffers(decoder.catalog().rig());
  }

  public RecordingDecoder recording() {
    return recording;
  }

  @Override
  public @Nullable ViewInstant next() {
    Stamp stamp = recording.next();
    if (stamp == null) {
      return null;
    }
    ViewInstant instant = buffers.take(stamp.frame(), stamp.captureTimeUs(), 0, List.of());
    DepthCodes codes = new DepthCodes(rig().depthRange());
    Workers.forEach(
        rig().views().size(),
        view -> {
          instant.colours().get(view).copyFrom(decoder.colour(view));
          new CodedDepth(decoder.depthCodes(view), rig().size(), codes)
              .expandInto(instant.depths().get(view));
        });
    return instant;
  }

  @Override
  public String name() {
    return decoder.catalog().name();
  }

  @Override
  public ViewRig rig() {
    return decoder.catalog().rig();
  }

  @Override
  public double fps() {
    return decoder.catalog().fps();
  }

  @Override
  public long frameCount() {
    return -1;
  }

  @Override
  public void close() {
    recording.close();
  }
}

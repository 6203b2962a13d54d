package org.ringside.server.pipeline;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.leadin.CodedDepth;
import org.ringside.model.picture.DepthCodes;
import org.ringside.proto.Catalog;
import org.ringside.proto.Stamp;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.RecordingDecoder;
import org.ringside.server.coding.SoundFrameDecoder;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.Sound;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.common.Workers;

/** A recording's views, once through and in order, with depth brought back to their size. */
public final class DecodedSource implements ViewSource {
  private final RecordingDecoder recording;
  private final SoundFrameDecoder aac;
  private final long frameCount;
  private Catalog catalog;
  private ViewBuffers buffers;

  public DecodedSource(Path folder) {
    recording = new RecordingDecoder(folder);
    aac = new SoundFrameDecoder();
    frameCount = recording.recording().lastFrame() - recording.recording().firstFrame() + 1;
    catalog = recording.views().catalog();
    buffers = new ViewBuffers(catalog.rig());
  }

  @Override
  public @Nullable ViewInstant next() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Stamp stamp = recording.next();
    if (stamp == null) {
      return null;
    }
    MultiviewDecoder decoder = recording.views();
    if (!decoder.catalog().rig().equals(rig())) {
      buffers = new ViewBuffers(decoder.catalog().rig());
    }
    catalog = decoder.catalog();
    List<Sound> sound = recording.sound().stream().map(frame -> aac.decode(frame, 0)).toList();
    ViewInstant instant = buffers.take(stamp.frame(), stamp.captureTimeUs(), 0, sound);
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

  /** That of the instant last taken, or before any, of the first. */
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public String name() {
    return catalog.name();
  }

  @Override
  public ViewRig rig() {
    return catalog.rig();
  }

  @Override
  public Lineup lineup() {
    return new Lineup(rig(), catalog.down(), fps(), catalog.hasSound());
  }

  @Override
  public double fps() {
    return catalog.fps();
  }

  /** At most: frames may have been dropped. */
  @Override
  public long frameCount() {
    return frameCount;
  }

  @Override
  public void close() {
    aac.close();
    recording.close();
  }
}

package org.ringside.server.clip;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.proto.Stamp;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.coding.RecordingDecoder;
import org.ringside.server.coding.SoundFrameDecoder;
import org.ringside.server.coding.WholeRig;
import org.ringside.server.common.Sound;
import org.ringside.server.synthesis.RecordingRenderer;
import org.ringside.server.synthesis.Scene;

/** A recording, as far as it reached when it was opened. */
public final class RecordedFootage implements Footage {
  private final RecordingDecoder decoder;
  private final Catalog first;
  private final Catalog latest;
  private final long firstFrame;
  private final long lastFrame;
  private final ViewRig views;

  public RecordedFootage(Path folder) {
    decoder = new RecordingDecoder(folder);
    Recording recording = decoder.recording();
    StoredGroup start = recording.firstGroup();
    first = start.catalog();
    firstFrame = start.firstFrame();
    lastFrame = recording.lastFrame();
    StoredGroup end = recording.groupFrom(lastFrame, loss -> {});
    // A viewer who marks a path while the show goes on knows the latest rig.
    latest = end == null ? first : end.catalog();
    views = WholeRig.of(latest);
  }

  @Override
  public double fps() {
    return first.fps();
  }

  @Override
  public long firstFrame() {
    return firstFrame;
  }

  @Override
  public long lastFrame() {
    return lastFrame;
  }

  @Override
  public ViewRig views() {
    return views;
  }

  @Override
  public @Nullable Camera cameraNamed(String name) {
    int index = views.indexOf(name);
    return index < 0 ? null : views.views().get(index).camera();
  }

  @Override
  public Scene sceneAt(long frame) {
    decoder.seek(frame);
    return RecordingRenderer.sceneOf(decoder);
  }

  @Override
  public boolean hasSound() {
    return first.hasSound() || latest.hasSound();
  }

  @Override
  public SoundReel soundFrom(long frame) {
    RecordingReader reader = new RecordingReader(decoder.recording(), loss -> {});
    reader.seek(frame);
    SoundFrameDecoder aac = new SoundFrameDecoder();
    return new SoundReel() {
      @Override
      public @Nullable List<Sound> next() {
        StoredGroup group = reader.nextGroup();
        if (group == null) {
          return null;
        }
        Stamp stamp = group.instants().get(0).stamp();
        long laterUs = Math.round(stamp.frame() * 1e6 / fps()) - stamp.captureTimeUs();
        List<Sound> pieces =
            group.instants().stream()
                .flatMap(instant -> instant.sound().stream())
                .map(sound -> aac.decode(sound, laterUs))
                .toList();
        // An empty piece says how far a silence reaches, so that nobody reads on to find its end.
        long start = Math.round(group.firstFrame() / fps() * Sound.SAMPLE_RATE);
        return pieces.isEmpty() ? List.of(new Sound(start, new float[0])) : pieces;
      }

      @Override
      public void close() {
        reader.close();
        aac.close();
      }
    };
  }

  @Override
  public void close() {
    decoder.close();
  }
}

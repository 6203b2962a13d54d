package org.ringside.server.clip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.proto.Stamp;
import org.ringside.proto.recording.Loss;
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
  private static final Logger LOG = Logger.getLogger(RecordedFootage.class.getName());

  private final RecordingDecoder decoder;
  private final Catalog first;
  private final Catalog latest;
  private final long firstFrame;
  private final long lastFrame;
  private final ViewRig views;
  private @Nullable Loss hole;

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

  /** Frames that are lost show the first picture after them, so that the clip keeps its time. */
  @Override
  public Scene sceneAt(long frame) {
    if (hole == null || frame < hole.firstFrame() || frame > hole.lastFrame()) {
      try {
        decoder.seek(frame);
        hole = null;
      } catch (InputException e) {
        hole = passOver(frame, e);
      }
    }
    return RecordingRenderer.sceneOf(decoder);
  }

  private Loss passOver(long frame, InputException refusal) {
    List<Loss> losses = new ArrayList<>();
    StoredGroup after = decoder.recording().groupFrom(frame, losses::add);
    if (losses.isEmpty() || losses.get(0).firstFrame() > frame) {
      throw refusal;
    }
    Loss loss = losses.get(0);
    decoder.seek(after != null ? after.firstFrame() : loss.firstFrame() - 1);
    LOG.warning(loss.describe() + " The clip stands still there.");
    return loss;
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

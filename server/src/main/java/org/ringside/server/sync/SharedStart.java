package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import org.ringside.model.InputException;
import org.ringside.model.rig.Connection.Clock;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.common.FileNames;
import org.ringside.server.ingest.Channel;
import org.ringside.server.ingest.FileTrack;

/**
 * Videos in one kind of container whose stamps overlap were recorded by one clock, so the rig
 * starts when the last of them does. Any others start together at their first pictures.
 */
final class SharedStart {
  private static final Logger LOG = Logger.getLogger(SharedStart.class.getName());

  private record Video(Channel<?> channel, String container, long startUs, long durationUs) {
    Video(Channel<?> channel, FileTrack track) {
      this(channel, track.container(), track.startUs(), track.durationUs());
    }
  }

  private SharedStart() {}

  /** Tells each strip how much of its start to leave out. */
  static void align(List<Strip> strips, long tickUs) {
    List<Strip> moving =
        strips.stream().filter(strip -> !strip.track.isStill() && strip.slot.isColour()).toList();
    List<Long> earlyUs =
        earlyUs(
            moving.stream().map(strip -> new Video(strip.slot.channel(), strip.track)).toList(),
            tickUs);
    for (int i = 0; i < moving.size(); i++) {
      // A camera's depth goes with its colour, picture for picture.
      for (Strip strip : strips) {
        if (moving.get(i).feeds(strip.slot.channel().camera().name())) {
          strip.earlyUs = earlyUs.get(i);
        }
      }
    }
  }

  /** The same rig with what is left out written into its offsets. */
  static Rig asOffsets(Rig rig) {
    double fps = Objects.requireNonNullElse(rig.fps(), FileReel.DEFAULT_FPS);
    List<Video> videos =
        rig.cameras().stream().flatMap(camera -> videoOf(camera, fps).stream()).toList();
    List<Long> earlyUs = earlyUs(videos, Math.round(1e6 / fps));
    Map<String, RigCamera> timed = new HashMap<>();
    for (int i = 0; i < videos.size(); i++) {
      RigCamera camera = videos.get(i).channel.camera();
      Source source = videos.get(i).channel.source();
      timed.put(
          camera.name(),
          new RigCamera(
              camera.name(),
              camera.calibration(),
              source
                  .withOffsetMs(source.offsetMs() - earlyUs.get(i) / 1e3)
                  .withClock(Clock.ARRIVAL),
              camera.depth()));
    }
    return rig.withCameras(
        rig.cameras().stream().map(camera -> timed.getOrDefault(camera.name(), camera)).toList());
  }

  /** Photographs are not opened, since a rig may have a thousand. */
  private static Optional<Video> videoOf(RigCamera camera, double fps) {
    Source source = camera.source();
    if (source == null
        || source.isUrl()
        || (FileNames.isImage(source.location()) && !source.location().contains("%"))) {
      return Optional.empty();
    }
    Channel<?> channel = Channel.colour(camera, camera.calibration().size());
    try (FileTrack track = new FileTrack(channel, fps)) {
      return track.isStill() ? Optional.empty() : Optional.of(new Video(channel, track));
    } catch (InputException e) {
      return Optional.empty(); // It is refused if its pictures are ever wanted.
    }
  }

  private static List<Long> earlyUs(List<Video> videos, long tickUs) {
    long latestUs = videos.stream().mapToLong(Video::startUs).max().orElse(0);
    boolean shared =
        videos.stream().map(Video::container).distinct().count() == 1
            && videos.stream()
                .noneMatch(video -> video.channel.source().connection().clock() == Clock.ARRIVAL)
            && videos.stream()
                .allMatch(video -> latestUs + tickUs < video.startUs + video.durationUs);
    List<Long> earlyUs = new ArrayList<>();
    for (Video video : videos) {
      long ownUs = shared ? latestUs - video.startUs : 0;
      if (ownUs > tickUs / 2) {
        LOG.info(
            "%s starts %.3f s before the last camera; that much is left out"
                .formatted(video.channel, ownUs / 1e6));
      }
      earlyUs.add(ownUs);
    }
    return earlyUs;
  }
}

package org.ringside.server.replay;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.ThumbnailEncoder;
import org.ringside.server.hub.Archive;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;
import org.ringside.server.recorder.Recorder;

/** One recording as viewers meet it, whether it is finished or still being made. */
public final class Replays implements Archive {
  private final Path folder;
  private final GroupSource source;
  private final @Nullable Recorder recorder;
  private final Supplier<@Nullable Span> span;
  private final Supplier<@Nullable Catalog> stored;

  /** Reads the start and the end, and logs what is lost there. */
  public Replays(Recording finished, Function<Catalog, CodingSettings> settings) {
    folder = finished.folder();
    source = new GroupSource(finished, false, settings);
    recorder = null;
    StoredGroup first = finished.firstGroup();
    Span whole = new Span(first.firstFrame(), finished.lastFrame());
    Catalog catalog = first.catalog();
    span = () -> whole;
    stored = () -> catalog;
    if (first.firstFrame() > 0) {
      source.from(0);
    }
    source.from(whole.lastFrame() + 1);
  }

  public Replays(Recorder recorder, Function<Catalog, CodingSettings> settings) {
    folder = recorder.folder();
    source = new GroupSource(Recording.following(folder), true, settings);
    this.recorder = recorder;
    span = recorder::span;
    stored = recorder::catalog;
  }

  @Override
  public Session open(ViewerLink link) {
    return new ReplaySession(this, link);
  }

  @Override
  public @Nullable Span span() {
    return span.get();
  }

  @Override
  public @Nullable Catalog catalog() {
    Catalog catalog = stored.get();
    return catalog == null ? null : source.served(catalog);
  }

  @Override
  public Path folder() {
    return folder;
  }

  @Override
  public @Nullable String trouble() {
    return recorder == null ? null : recorder.trouble();
  }

  /** A JPEG of a view, from the middle of the recording. It blocks. */
  public byte[] thumbnail(String view) {
    Span whole = Objects.requireNonNull(span());
    StoredGroup group = source.from((whole.firstFrame() + whole.lastFrame()) / 2);
    if (group == null || group.catalog().rig().indexOf(view) < 0) {
      group = Objects.requireNonNull(source.from(0));
    }
    group = Needs.of(group, List.of(view)).cut(group);
    try (MultiviewDecoder decoder = new MultiviewDecoder(group.catalog())) {
      Stream.ofNullable(group.plates()).forEach(decoder::decode);
      decoder.decode(group.instants().get(0));
      return ThumbnailEncoder.jpeg(decoder.colour(group.catalog().rig().indexOf(view)));
    }
  }

  GroupSource source() {
    return source;
  }

  boolean isLive() {
    return recorder != null;
  }

  /** Whether every picture is predicted between views, which browsers cannot decode. */
  boolean isArchived() {
    Catalog catalog = stored.get();
    return catalog != null && catalog.renditions().contains(Track.ARCHIVE);
  }

  /** Tells a viewer that reconnects whether the frames are still those that it knew. */
  String take() {
    return Integer.toHexString(folder.toAbsolutePath().hashCode());
  }
}

package org.ringside.server.coding;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.FormatException;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.recording.RecordingReader;

/** Steps through a recording, instant by instant; {@link #views} then holds the pictures. */
public final class RecordingDecoder implements AutoCloseable {
  private final Path folder;
  private final RecordingReader reader;
  private final Deque<CodedInstant> group = new ArrayDeque<>();
  private final StreamSink intake = new Intake();
  private @Nullable MultiviewDecoder views;

  public RecordingDecoder(Path folder) {
    this.folder = folder;
    reader = new RecordingReader(folder);
    try {
      if (!readGroup()) {
        throw new InputException(folder + " holds no pictures. Encode the rig again.");
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The decoder, with the catalog and the latest pictures. It is the same throughout. */
  public MultiviewDecoder views() {
    return Objects.requireNonNull(views);
  }

  public RecordingReader reader() {
    return reader;
  }

  /** Decodes the next instant and returns its stamp, or null at the end. */
  public @Nullable Stamp next() {
    return readGroup() ? decode(group.remove()) : null;
  }

  /** Goes forward to a frame, or to the last one before it if it was dropped. */
  public Stamp seek(long frame) {
    CodedInstant plates = null;
    long lastFrame = -1;
    while (frame >= 0 && readGroup()) {
      lastFrame = group.getLast().stamp().frame();
      List<CodedInstant> wanted =
          group.stream().filter(instant -> instant.stamp().frame() <= frame).toList();
      if (!wanted.isEmpty() && lastFrame >= frame) {
        Stream.concat(Stream.ofNullable(plates), wanted.stream()).forEach(this::decode);
        wanted.forEach(unused -> group.remove());
        return wanted.get(wanted.size() - 1).stamp();
      }
      Stamp first = group.getFirst().stamp();
      if (first.plateGroup() && first.isAnchor()) {
        plates = group.getFirst();
      }
      group.clear();
    }
    throw new InputException(
        "%s has no frame %d. Choose one from 0%s."
            .formatted(folder, frame, lastFrame < 0 ? " on" : " to " + lastFrame));
  }

  private boolean readGroup() {
    boolean more = true;
    while (group.isEmpty() && more) {
      more = reader.readNext(intake);
    }
    return more;
  }

  private Stamp decode(CodedInstant instant) {
    try {
      views().decode(instant);
      return instant.stamp();
    } catch (FormatException e) {
      throw new InputException(
          folder + " cannot be played: " + e.getMessage() + ". Encode the rig again.", e);
    }
  }

  @Override
  public void close() {
    reader.close();
    if (views != null) {
      views.close();
    }
  }

  private final class Intake implements StreamSink {
    @Override
    public void announce(Catalog catalog) {
      if (views == null) {
        views = new MultiviewDecoder(catalog);
      } else if (!catalog.tracks().equals(views.catalog().tracks())
          || !catalog.rig().equals(views.catalog().rig())) {
        throw new FormatException("its views differ from those of the segment before it");
      }
    }

    @Override
    public void publish(CodedInstant instant) {
      if (views == null) {
        throw new FormatException("its pictures come before any catalog");
      }
      group.add(instant);
    }
  }
}

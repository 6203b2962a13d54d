package org.ringside.server.coding;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedSound;
import org.ringside.proto.FormatException;
import org.ringside.proto.Stamp;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.proto.recording.StoredGroup;

/** Steps through a recording in the order that it is shown; {@link #views} holds the pictures. */
public final class RecordingDecoder implements AutoCloseable {
  private final RecordingReader reader;
  private StoredGroup group;
  private MultiviewDecoder views;

  /** The group's coding indices, in the order of showing. */
  private List<Integer> order;

  private int shown;
  private int decoded;
  private long platesHeld = -1;

  public RecordingDecoder(Path folder) {
    reader = new RecordingReader(folder);
    group = reader.recording().firstGroup();
    views = new MultiviewDecoder(group.catalog());
    order = displayOrder(group);
    // From the start, so that the reader reports what is lost before the first group.
    shown = order.size();
  }

  /** The decoder, with the catalog and the present pictures. Each epoch has its own. */
  public MultiviewDecoder views() {
    return views;
  }

  public Recording recording() {
    return reader.recording();
  }

  /** Decodes the next instant and returns its stamp, or null at the end. */
  public @Nullable Stamp next() {
    if (shown == order.size()) {
      StoredGroup next = reader.nextGroup();
      if (next == null) {
        return null;
      }
      enter(next);
    }
    return show(order.get(shown++));
  }

  /** Goes to any frame, or to the last one before it if it was dropped. */
  public Stamp seek(long frame) {
    if (frame < group.firstFrame() || frame > group.lastFrame()) {
      enter(recording().groupAt(frame));
    }
    reader.seek(group.lastFrame() + 1);
    shown = (int) order.stream().filter(index -> stampOf(index).frame() <= frame).count();
    return show(order.get(shown - 1));
  }

  /** What is due by the end of the present instant. Sound is stored in the order of its time. */
  public List<CodedSound> sound() {
    return group.instants().get(shown - 1).sound();
  }

  private void enter(StoredGroup next) {
    if (!next.catalog().equals(views.catalog())) {
      views.close();
      views = new MultiviewDecoder(next.catalog());
      platesHeld = -1;
      decoded = 0;
    }
    decoded = next.number() == group.number() ? decoded : 0;
    group = next;
    order = displayOrder(next);
    shown = 0;
  }

  private static List<Integer> displayOrder(StoredGroup group) {
    return IntStream.range(0, group.instants().size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> group.instants().get(i).stamp().displayIndex()))
        .toList();
  }

  private Stamp stampOf(int codingIndex) {
    return group.instants().get(codingIndex).stamp();
  }

  private Stamp show(int codingIndex) {
    boolean isHeld = codingIndex == 0 && decoded > 1 && stampOf(0).displayIndex() > 0;
    if (!isHeld) {
      decodeUpTo(codingIndex);
    }
    views.showMovedAnchors(isHeld);
    return stampOf(codingIndex);
  }

  private void decodeUpTo(int codingIndex) {
    CodedInstant plates = group.plates();
    if (plates != null && plates.stamp().group() != platesHeld) {
      decode(plates);
    }
    decoded = codingIndex < decoded - 1 ? 0 : decoded;
    while (decoded <= codingIndex) {
      decode(group.instants().get(decoded++));
    }
  }

  private void decode(CodedInstant instant) {
    try {
      views.decode(instant);
      platesHeld = instant.stamp().plateGroup() ? instant.stamp().group() : platesHeld;
    } catch (FormatException e) {
      throw new InputException(
          recording().folder() + " cannot be played: " + e.getMessage() + ". Encode the rig again.",
          e);
    }
  }

  @Override
  public void close() {
    reader.close();
    views.close();
  }
}

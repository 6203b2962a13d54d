package org.ringside.server.relay;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.server.hub.Recorded;

/**
 * What origins and edges tell each other, apart from the tracks. Tracks are named by their keys.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(Letter.Hello.class),
  @JsonSubTypes.Type(Letter.Tick.class),
  @JsonSubTypes.Type(Letter.Want.class),
  @JsonSubTypes.Type(Letter.Join.class),
  @JsonSubTypes.Type(Letter.Snapshot.class),
  @JsonSubTypes.Type(Letter.Thumbnail.class),
  @JsonSubTypes.Type(Letter.Tunnelled.class)
})
sealed interface Letter {
  /**
   * An origin has this stream.
   *
   * @param connection grows when the origin connects again, having perhaps lost letters
   * @param epoch of the catalog, or −1 before there is one
   */
  record Hello(
      String stream,
      String run,
      int connection,
      int epoch,
      boolean needsToken,
      boolean live,
      boolean ended,
      boolean leaving,
      boolean recorded,
      Recorded.@Nullable Span span)
      implements Letter {}

  /**
   * Closes an instant, whose stamp is the body.
   *
   * @param present the indexes of all tracks that have something in it, published or not
   * @param plateGroup the latest, or −1
   */
  record Tick(List<Integer> present, long plateGroup, List<String> rationed) implements Letter {}

  /**
   * All that an edge needs, until it says otherwise or falls silent.
   *
   * @param whole to be published
   * @param anchors of which only the anchors are to be published
   * @param asked to be coded
   * @param sessions those of its tunnels that are open
   */
  record Want(
      String edge,
      Set<String> whole,
      Set<String> anchors,
      List<String> asked,
      Map<String, Integer> viewersByView,
      Set<Long> sessions)
      implements Letter {}

  /** Asks for a snapshot of some tracks, and for the catalog unless it is that of {@code epoch}. */
  record Join(String edge, int epoch, List<String> tracks) implements Letter {}

  /** Its body has the plates that the tracks need, and then each instant of the group so far. */
  record Snapshot(@Nullable String catalog, List<String> tracks) implements Letter {}

  /** From an edge it asks for one, and to an edge it has one as its body. */
  record Thumbnail(String edge, String view) implements Letter {}

  /**
   * One step of a session that a viewer of an edge has with the origin.
   *
   * @param sequence counts the session's letters in one direction, so that a loss shows
   */
  record Tunnelled(String edge, long session, long sequence, Step step) implements Letter {}

  enum Step {
    OPEN_REPLAY,
    OPEN_CLIP,
    TEXT,
    RECORDS,
    WRITTEN,
    CLOSE_FOR_FAULT,
    HANG_UP
  }
}

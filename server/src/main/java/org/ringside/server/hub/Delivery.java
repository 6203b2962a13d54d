package org.ringside.server.hub;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.server.hub.ViewerMessage.Select;

/**
 * What a viewer is being sent.
 *
 * @param views all in the catalog, the most wanted first
 */
record Delivery(String rendition, List<String> views) {
  /** A viewer also gets the anchors of its references, which add about this much. */
  private static final double WITH_REFERENCES = 1.2;

  /** For a rendition that nobody has watched yet: its bytes for each of {@code multiview}'s. */
  private static final Map<String, Double> USUAL_SHARE = Map.of(Track.PLAIN, 1.3, Track.HALF, 0.3);

  /** What was selected, with the nearest live view in place of one that is down. */
  static Delivery of(Select select, Catalog catalog) {
    if (catalog.isForDisplay(select.rendition()) && !select.views().isEmpty()) {
      return new Delivery(select.rendition(), catalog.viewsOf(select.rendition()));
    }
    ViewRig rig = catalog.rig();
    Set<String> views = new LinkedHashSet<>();
    for (String name : select.views()) {
      if (rig.indexOf(name) >= 0) {
        views.add(name);
      }
      catalog.down().stream()
          .filter(view -> view.name().equals(name))
          .forEach(view -> views.add(standIn(view, rig, select.views())));
    }
    if (views.isEmpty() && !select.views().isEmpty()) {
      // An edit of the rig has removed them all.
      views.add(rig.names().get(rig.views().size() / 2));
    }
    return new Delivery(select.rendition(), List.copyOf(views));
  }

  private static String standIn(View down, ViewRig rig, Set<String> selected) {
    return rig.views().stream()
        .min(
            Comparator.comparing((View view) -> selected.contains(view.name()))
                .thenComparingDouble(
                    view -> view.camera().position().distanceTo(down.camera().position())))
        .orElseThrow()
        .name();
  }

  /** This, and then each step down from it. */
  List<Delivery> ladder(Catalog catalog) {
    if (catalog.isForDisplay(rendition)) {
      return List.of(this, this, this); // A display cannot do with less.
    }
    String small = catalog.renditions().contains(Track.HALF) ? Track.HALF : rendition;
    return List.of(
        this, new Delivery(small, views), new Delivery(small, views.stream().limit(1).toList()));
  }

  boolean includes(Track track) {
    return track.rendition().equals(rendition) && views.contains(track.view());
  }

  double bytesPerSecond(Catalog catalog, TrackRates rates) {
    double own = 0;
    double multiview = 0;
    boolean measured = true;
    for (Track track : catalog.tracks()) {
      if (includes(track)) {
        own += rates.bytesPerSecond(track);
        measured &= rates.bytesPerSecond(track) > 0;
      }
      if (track.rendition().equals(Track.MULTIVIEW) && views.contains(track.view())) {
        multiview += rates.bytesPerSecond(track);
      }
    }
    if (rendition.equals(Track.MULTIVIEW)) {
      return own * WITH_REFERENCES;
    }
    return measured ? own : multiview * USUAL_SHARE.getOrDefault(rendition, 1.0);
  }

  String json() {
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("type", "delivery").put("rendition", rendition);
    views.forEach(json.putArray("views")::add);
    return json.toString();
  }
}

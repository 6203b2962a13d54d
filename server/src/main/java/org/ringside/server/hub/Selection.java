package org.ringside.server.hub;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.server.hub.ViewerMessage.Select;

/** What a viewer has asked for, checked against the catalogs that it has been sent. */
final class Selection {
  /** Of all epochs so far, since a selection may cross a new catalog on its way. */
  private final Set<String> knownViews = new HashSet<>();

  private volatile Select asked = Select.NOTHING;
  private @Nullable Catalog catalog;
  private List<Delivery> steps = List.of();

  Select asked() {
    return asked;
  }

  /** The latest that the viewer has been sent. */
  @Nullable Catalog catalog() {
    return catalog;
  }

  /** What it asked for and each step down from there; none before the first catalog. */
  List<Delivery> steps() {
    return steps;
  }

  void ask(Select select) {
    asked = select;
    if (catalog != null) {
      resolve(catalog);
    }
  }

  void announce(Catalog next) {
    catalog = next;
    knownViews.addAll(next.rig().names());
    next.down().forEach(view -> knownViews.add(view.name()));
    next.tracks().forEach(track -> knownViews.add(track.view()));
    resolve(next);
  }

  private void resolve(Catalog current) {
    if (!current.renditions().contains(asked.rendition())) {
      throw unknown("rendition", asked.rendition(), current.renditions());
    }
    for (String view : asked.views()) {
      if (!knownViews.contains(view)) {
        throw unknown("view", view, current.rig().names());
      }
    }
    steps = Delivery.of(asked, current).ladder(current);
  }

  private static ViewerFault unknown(String kind, String name, List<String> known) {
    return new ViewerFault(
        "there is no "
            + kind
            + " "
            + ViewerFault.quote(name)
            + "; there are "
            + String.join(", ", known));
  }
}

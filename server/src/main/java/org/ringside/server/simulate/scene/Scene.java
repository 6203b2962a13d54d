package org.ringside.server.simulate.scene;

import java.util.List;
import java.util.Locale;
import org.ringside.model.InputException;
import org.ringside.server.simulate.trace.Scenery;
import org.ringside.server.simulate.trace.Solid;

/** A set, what moves in it, and where its cameras stand. Lengths are in metres. */
public interface Scene {
  List<String> NAMES = List.of("stage", "bare", "blinds", "room", "lounge");

  static Scene named(String name) {
    return switch (name.strip().toLowerCase(Locale.ROOT)) {
      case "stage" -> new Stage();
      case "bare" -> new Bare();
      case "blinds" -> new Blinds();
      case "room" -> new Room();
      case "lounge" -> new Lounge();
      default ->
          throw new InputException(
              "there is no scene \"%s\". Choose one of %s."
                  .formatted(name, String.join(", ", NAMES)));
    };
  }

  String name();

  Mounting mounting();

  Scenery scenery();

  List<Solid> moving(double seconds, Tempo tempo);

  /** The moving solids, in their order, as separate objects. */
  default List<List<Solid>> figures(double seconds, Tempo tempo) {
    return List.of(moving(seconds, tempo));
  }
}

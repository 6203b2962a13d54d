package org.ringside.server.simulate.trace;

import java.util.List;
import java.util.stream.Stream;

/**
 * The still part of a scene.
 *
 * @param shell floors, walls and hangings that the key light shines through
 * @param props what casts shadows
 */
public record Scenery(List<Solid> shell, List<Solid> props, Lighting lighting) {
  List<Solid> solids() {
    return Stream.concat(shell.stream(), props.stream()).toList();
  }
}

package org.ringside.server.simulate.trace;

/** A matt surface's colour. */
@FunctionalInterface
public interface Paint {
  Colour at(Spot spot);

  static Paint plain(int hex) {
    Colour colour = Colour.of(hex);
    return spot -> colour;
  }
}

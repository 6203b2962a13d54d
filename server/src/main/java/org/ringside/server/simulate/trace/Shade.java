package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Vec3;

/**
 * The light that leaves a spot, in two parts so that a moving shadow can be laid on it later.
 *
 * @param key what the key light adds where nothing moving is in its way
 * @param inBeam where the spot lies in that light's beam
 */
record Shade(Colour fill, Colour key, Vec3 inBeam) {
  static final Shade DARK = new Shade(Colour.BLACK, Colour.BLACK, Vec3.ZERO);

  Colour under(ShadowMap moving) {
    return fill.plus(key.times(moving.lit(inBeam.x(), inBeam.y(), inBeam.z())));
  }
}

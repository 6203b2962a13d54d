package org.ringside.proto;

import java.util.List;

/**
 * How both ends build a lead-in.
 *
 * @param hash CRC-32 of the result's planes
 * @param dependencies the anchors that it is built from
 */
public record Recipe(Method method, int hash, List<Dependency> dependencies, Bytes parameters) {
  public static final Recipe NONE = new Recipe(Method.NONE, 0, List.of(), Bytes.EMPTY);

  /** Where a lead-in's samples come from. */
  public enum Method {
    NONE(0),
    WARP(1),
    PLATE(2),
    /** Each macroblock from the warp or from the plate. */
    BLOCKS(3),
    /** The parent's anchor as it is, leaving the disparity to H.264's motion search. */
    DISPARITY(4),
    /** Inside a group of an archive: the previous picture, moved to agree with the warp. */
    MOTION(5);

    final int wireCode;

    Method(int wireCode) {
      this.wireCode = wireCode;
    }
  }

  /** An anchor in the same rendition. */
  public record Dependency(String view, TrackKind kind, long group) {}

  public Recipe {
    dependencies = List.copyOf(dependencies);
  }
}

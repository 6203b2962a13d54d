package org.ringside.server.cues.outline;

/** A pixel of a coded outline, and how the outline goes on from it to the next such pixel. */
public record ControlPoint(int point, Way onward) {
  /** The ways between two control points. */
  public enum Way {
    /** For stretches with no edge to follow, or with a stronger one beside them. */
    STRAIGHT,
    SCISSORS,
    /** By scissors, and then annealed. */
    SMOOTHED
  }
}

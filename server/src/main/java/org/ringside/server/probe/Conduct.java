package org.ringside.server.probe;

/** How one of a probe's viewers behaves. Only the steady ones are counted. */
public enum Conduct {
  STEADY,

  /** Selects its views, and then reads nothing. */
  STALLED,

  /** Moves to other views as often as a server allows. */
  SWITCHING
}

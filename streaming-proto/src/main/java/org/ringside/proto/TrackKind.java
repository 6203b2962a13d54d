package org.ringside.proto;

import java.util.Locale;

/** What a track carries. */
public enum TrackKind {
  COLOUR(0),
  DEPTH(1);

  final int wireCode;

  TrackKind(int wireCode) {
    this.wireCode = wireCode;
  }

  /** The name in catalogs, reports and metrics. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}

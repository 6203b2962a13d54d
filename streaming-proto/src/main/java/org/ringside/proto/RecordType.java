package org.ringside.proto;

/** The first byte of each record. */
final class RecordType {
  static final int CATALOG = 1;
  static final int INSTANT = 2;
  static final int GROUP_HEADER = 3;
  static final int PICTURE = 4;
  static final int PICTURE_RECIPE = 5;
  static final int SOUND = 6;
  static final int PADDING = 7;

  private RecordType() {}
}

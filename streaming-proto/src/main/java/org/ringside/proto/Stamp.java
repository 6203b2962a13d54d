package org.ringside.proto;

/**
 * Where the pictures of one instant stand in a stream.
 *
 * @param group grows by one from group to group, through epochs too
 * @param codingIndex 0 for anchors, then 1, 2, … without holes
 * @param displayIndex the position in the group as shown
 * @param frame instants since the start of the source, dropped ones included
 * @param captureTimeUs on the rig's clock
 * @param arrivalTimeUs at ingest, since 1970; 0 where it has no meaning
 * @param plateGroup whether this group's anchors are the plates of the groups that follow
 */
public record Stamp(
    int epoch,
    long group,
    int codingIndex,
    int displayIndex,
    long frame,
    long captureTimeUs,
    long arrivalTimeUs,
    boolean plateGroup) {

  public boolean isAnchor() {
    return codingIndex == 0;
  }
}

package org.ringside.proto;

import org.jspecify.annotations.Nullable;

/**
 * One track's picture at one instant.
 *
 * @param track its index in the catalog
 * @param header present on an anchor, and where a track that is coded on demand starts
 * @param recipe of the unshown picture before this one: an anchor's is its header's, and other
 *     pictures have one only in the archive rendition
 * @param accessUnit its slices in Annex B, starting with the four bytes 0 0 0 1
 */
public record CodedPicture(
    int track, @Nullable GroupHeader header, Recipe recipe, Bytes accessUnit) {
  public CodedPicture(int track, @Nullable GroupHeader header, Bytes accessUnit) {
    this(track, header, header == null ? Recipe.NONE : header.recipe(), accessUnit);
  }
}

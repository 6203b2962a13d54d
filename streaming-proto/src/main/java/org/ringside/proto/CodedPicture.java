package org.ringside.proto;

import org.jspecify.annotations.Nullable;

/**
 * One track's picture at one instant.
 *
 * @param track its index in the catalog
 * @param header present exactly on an anchor
 * @param accessUnit its slices in Annex B, starting with the four bytes 0 0 0 1
 */
public record CodedPicture(int track, @Nullable GroupHeader header, Bytes accessUnit) {}

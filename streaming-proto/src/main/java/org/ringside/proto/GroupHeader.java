package org.ringside.proto;

/**
 * What a decoder needs before one track's anchor.
 *
 * @param parameterSets the SPS and PPS, in Annex B
 */
public record GroupHeader(Bytes parameterSets, Recipe recipe) {}

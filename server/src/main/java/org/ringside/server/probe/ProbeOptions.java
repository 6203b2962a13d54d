package org.ringside.server.probe;

import java.util.List;

/**
 * How a probe's viewers watch.
 *
 * @param views none means the two in the middle
 * @param adapt whether the server may step down to what the link carries, as it does for the player
 * @param insecure whether any certificate is taken, such as a self-signed one
 */
public record ProbeOptions(
    List<String> views, String rendition, boolean adapt, boolean sound, boolean insecure) {}

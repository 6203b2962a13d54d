package org.ringside.server.hub;

import java.util.List;
import java.util.Map;
import org.ringside.proto.Track;

/**
 * What a viewer, or all the viewers of an edge, need of a stream.
 *
 * @param tracks those asked for, which are coded if they are not being coded yet
 * @param standIns tracks that are coded anyway, in place of some that there is no encoder for
 * @param viewersByView how many select each view
 */
public record Wish(
    List<Track> tracks, List<Track> standIns, boolean sound, Map<String, Integer> viewersByView) {
  public static final Wish NOTHING = new Wish(List.of(), List.of(), false, Map.of());
}

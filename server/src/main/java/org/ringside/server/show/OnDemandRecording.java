package org.ringside.server.show;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ringside.server.hub.Hub;
import org.ringside.server.replay.Replays;

/** A finished recording, which each viewer plays alone. All that runs here is its thumbnails. */
final class OnDemandRecording implements LiveStream {
  private static final long POLL_MS = 100;

  private final String name;
  private final Replays replays;
  private final Map<String, byte[]> thumbnails = new HashMap<>();

  OnDemandRecording(String name, Replays replays) {
    this.name = name;
    this.replays = replays;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isLive() {
    return false;
  }

  @Override
  public void attach(Hub hub) {
    hub.offerArchive(replays, false);
  }

  @Override
  public void play(Hub hub) throws InterruptedException {
    List<String> views = Objects.requireNonNull(replays.catalog()).rig().names();
    while (true) {
      hub.thumbnails()
          .supplyOne(views, view -> thumbnails.computeIfAbsent(view, replays::thumbnail));
      Thread.sleep(POLL_MS);
    }
  }

  @Override
  public void close() {}
}

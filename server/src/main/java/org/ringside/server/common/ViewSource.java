package org.ringside.server.common;

import org.jspecify.annotations.Nullable;
import org.ringside.model.layout.ViewRig;

/** Views ready to be coded or drawn: a rectified rig, or a decoded recording. */
public interface ViewSource extends AutoCloseable {
  String name();

  ViewRig rig();

  double fps();

  /** That of the instant last taken, or before any, of the first. */
  default Lineup lineup() {
    return Lineup.of(rig(), fps());
  }

  /** How many instants there will be, or −1 if that is unknown or endless. */
  long frameCount();

  /** Waits for the next instant, whose depth has the views' size. Null means the end. */
  @Nullable ViewInstant next() throws InterruptedException;

  @Override
  void close();
}

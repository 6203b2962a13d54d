package org.ringside.server.hub;

import java.nio.file.Path;

/** A recording on this machine. */
public interface Archive extends Recorded {
  Path folder();
}

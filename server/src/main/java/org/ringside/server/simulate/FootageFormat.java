package org.ringside.server.simulate;

import java.nio.file.Path;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.sync.RigInstant.Shot;

/** How a simulated camera's colour and depth are stored. */
interface FootageFormat {
  /** One camera's files. Closed without {@link #finish}, it leaves no video. */
  interface Writer extends AutoCloseable {
    void write(Shot shot, int frame);

    void finish();

    @Override
    void close();
  }

  /** The camera with its files, relative to their folder. */
  RigCamera withSources(RigCamera camera, Rig rig);

  Writer open(Path folder, RigCamera camera, Rig rig);
}

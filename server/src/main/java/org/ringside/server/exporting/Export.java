package org.ringside.server.exporting;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ringside.server.sync.InstantSource;

/** A rig in another tool's format. Making one checks the rig, and writes nothing. */
public interface Export {
  /** Stands in each file of text, by which an earlier export is known and may be replaced. */
  String MARK = "Exported by Ringside";

  /** The calibration's files, and their text. */
  Map<Path, String> texts();

  List<Path> footageFiles();

  /** Takes pictures at the cameras' own sizes. */
  void writeFootage(InstantSource instants) throws InterruptedException;

  List<String> warnings();
}

package org.ringside.server.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import java.util.Locale;
import org.ringside.server.labelling.CueWriter.Report;

/** What {@code cues} prints of a file that it has written. */
final class CuesReport {
  private CuesReport() {}

  static String json(Report report) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("frames", report.frames())
        .put("outlines", report.outlines())
        .put("contour_points", report.contourPoints())
        .put("control_points", report.controlPoints())
        .put("cue_bytes", report.cueBytes())
        .put("bytes", report.bytes())
        .toPrettyString();
  }

  static String text(Path file, Report report) {
    return String.format(
        Locale.ROOT,
        "Wrote %s: %,d frames, %,d bytes. Cues take %,d of them, with %,d control points for %,d contour points.",
        file,
        report.frames(),
        report.bytes(),
        report.cueBytes(),
        report.controlPoints(),
        report.contourPoints());
  }
}

package org.ringside.server.calibration.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.Rig;
import org.ringside.server.calibration.agreement.Agreement;
import org.ringside.server.calibration.agreement.Agreement.Score;
import org.ringside.server.calibration.agreement.Diagnosis;
import org.ringside.server.calibration.agreement.Finding;
import org.ringside.server.sync.RigInstant.Shot;

/**
 * What a rig's pictures say of its calibration.
 *
 * @param scores by name, of the cameras whose pictures were at hand
 * @param notes why others were not compared
 */
public record PictureCheck(Map<String, Score> scores, List<Finding> findings, List<String> notes) {
  private static final int MOST_NOTES = 3;

  public static PictureCheck of(Rig rig, long frame, boolean live) {
    Snapshot snapshot = Snapshot.take(rig, frame, live);
    List<Shot> shots = snapshot.shots();
    if (shots.size() < 2) {
      return new PictureCheck(Map.of(), List.of(), snapshot.notes());
    }
    Map<Integer, DepthMap> depths = new TreeMap<>();
    for (int camera = 0; camera < shots.size(); camera++) {
      DepthMap depth = shots.get(camera).depth();
      if (depth != null) {
        depths.put(camera, depth);
      }
    }
    Diagnosis diagnosis =
        Diagnosis.of(snapshot.rig(), shots.stream().map(Shot::colour).toList(), depths);
    Map<String, Score> scores = new LinkedHashMap<>();
    snapshot
        .rig()
        .cameras()
        .forEach(camera -> scores.put(camera.name(), diagnosis.scores().get(scores.size())));
    return new PictureCheck(scores, diagnosis.findings(), snapshot.notes());
  }

  public List<String> warnings() {
    return findings.stream().map(Finding::advice).toList();
  }

  /** Empty when the rig names no sources. */
  String text() {
    List<String> lines = new ArrayList<>();
    if (!scores.isEmpty()) {
      String name =
          "%-" + scores.keySet().stream().mapToInt(String::length).reduce(6, Math::max) + "s";
      lines.add(name.formatted("camera") + "  score    miss  neighbours  picture");
      scores.forEach(
          (camera, score) ->
              lines.add(
                  name.formatted(camera)
                      + (score.neighbours() == 0
                          ? "      -       -"
                          : String.format(
                              Locale.ROOT,
                              " %5.0f%% %6.2f°",
                              100 * score.share(),
                              score.missDegrees()))
                      + "  %10d  %s".formatted(score.neighbours(), score.verdict().words())));
      lines.add("");
      lines.add(
          "score          how many of the corners that neighbours also see lie where the calibration puts them");
      lines.add("miss           how far the typical one lies from there");
      if (scores.values().stream()
          .anyMatch(score -> score.verdict() == Agreement.Verdict.CANNOT_TELL)) {
        lines.add(
            "cannot tell    too little in common with any other picture: far apart, dark or blank; --frame tries another");
      }
    }
    notes.stream().limit(MOST_NOTES).forEach(lines::add);
    if (notes.size() > MOST_NOTES) {
      lines.add("And " + (notes.size() - MOST_NOTES) + " more were left out.");
    }
    return lines.isEmpty() ? "" : "\n\n" + String.join("\n", lines);
  }

  void describe(String camera, ObjectNode json) {
    Score score = scores.get(camera);
    if (score == null) {
      json.putNull("agreement");
      return;
    }
    json.putObject("agreement")
        .put("verdict", score.verdict().words())
        .put("score", score.neighbours() == 0 ? null : Double.valueOf(score.share()))
        .put("miss_degrees", score.neighbours() == 0 ? null : Double.valueOf(score.missDegrees()))
        .put("neighbours", score.neighbours());
  }

  void describeFindings(ObjectNode json) {
    ArrayNode array = json.putArray("findings");
    for (Finding finding : findings) {
      ObjectNode entry = array.addObject().put("cause", finding.cause().key());
      finding.cameras().forEach(entry.putArray("cameras")::add);
      entry.put("advice", finding.advice());
    }
    notes.forEach(json.putArray("notes")::add);
  }
}

package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.agreement.Agreement.Score;
import org.ringside.server.calibration.agreement.Agreement.Verdict;
import org.ringside.server.calibration.agreement.Finding.Cause;
import org.ringside.server.calibration.agreement.Remedies.Remedy;

/**
 * Each camera's agreement with its neighbours, and the likely causes of any that is bad.
 *
 * @param scores in the rig's order
 */
public record Diagnosis(List<Score> scores, List<Finding> findings) {
  private static final int MOST_REMEDIES = 8;

  /** All pairs are tried up to this many cameras, as a wrong calibration names wrong neighbours. */
  private static final int MOST_PAIRS_OF = 64;

  /** The size beyond which a camera's picture tells no more. */
  public static Size sizeFor(Camera camera) {
    return FeatureFinder.workingSize(camera.size());
  }

  /**
   * {@code depths} has the given depth of those cameras that have any, by their place in the rig.
   */
  public static Diagnosis of(Rig rig, List<Picture> pictures, Map<Integer, DepthMap> depths) {
    List<String> names = rig.cameras().stream().map(RigCamera::name).toList();
    Agreement agreement =
        new Agreement(
            rig.cameras().stream().map(RigCamera::calibration).toList(),
            pictures,
            names.size() <= MOST_PAIRS_OF ? MOST_PAIRS_OF : 2 * Agreement.USUAL_REACH);
    List<Finding> findings = new ArrayList<>();
    List<Camera> mended = mend(agreement, names, findings);
    Strangers strangers = new Strangers(agreement.evidence(), mended, names);
    strangers.misreadRig().ifPresent(findings::add);
    IntStream.range(0, names.size())
        .forEach(
            camera -> strangers.explain(camera, pictures.get(camera)).ifPresent(findings::add));
    List<Score> scores = new ArrayList<>(agreement.scores());
    for (Finding finding : findings) {
      if (finding.cause() != Cause.UNKNOWN) {
        finding.cameras().stream()
            .map(names::indexOf)
            .forEach(camera -> scores.set(camera, scores.get(camera).with(Verdict.DISAGREES)));
      }
    }
    DepthCheck depthCheck = new DepthCheck(agreement.evidence(), mended, names);
    findings.addAll(depthCheck.ofMaps(depths));
    Optional.ofNullable(rig.depthRange()).flatMap(depthCheck::ofRange).ifPresent(findings::add);
    return new Diagnosis(scores, findings);
  }

  /** The cameras as they would be with the advice followed, which is added to the findings. */
  private static List<Camera> mend(
      Agreement agreement, List<String> names, List<Finding> findings) {
    List<Camera> cameras = agreement.cameras();
    List<Integer> accused = accused(agreement.scores());
    for (int round = 0; round < MOST_REMEDIES && (round == 0 || !accused.isEmpty()); round++) {
      Remedies remedies = new Remedies(agreement.evidence(), cameras, names, accused);
      Remedy remedy = (accused.isEmpty() ? remedies.closerFit() : remedies.best()).orElse(null);
      if (remedy == null) {
        break;
      }
      findings.add(Finding.about(remedy.cause(), remedy.touched(), names, remedy.advice()));
      cameras = remedy.cameras();
      accused = accused(agreement.scores(cameras));
    }
    if (!accused.isEmpty()) {
      findings.add(
          Finding.about(
              Cause.UNKNOWN,
              accused,
              names,
              "the pictures do not fit the calibration, and no common mistake explains it. At least one may have been moved, zoomed or cropped since, or the sources may not be in step. Calibrate again."));
    }
    return cameras;
  }

  private static List<Integer> accused(List<Score> scores) {
    return IntStream.range(0, scores.size())
        .filter(camera -> scores.get(camera).isDoubted())
        .boxed()
        .toList();
  }
}

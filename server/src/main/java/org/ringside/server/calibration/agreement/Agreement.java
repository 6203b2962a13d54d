package org.ringside.server.calibration.agreement;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;

/**
 * How well each camera of a rig agrees with its neighbours' pictures. Corners are matched between
 * the pictures without the calibration, which must then make their rays meet. {@link KnockWatch}
 * follows a running rig with it, and {@link Diagnosis} names causes.
 */
public final class Agreement {
  static final int USUAL_REACH = 4;

  private final List<Camera> cameras;
  private final Evidence evidence;

  /** What the pictures say of a camera's calibration. */
  public enum Verdict {
    AGREES("agrees"),
    DISAGREES("disagrees"),
    /** It is one of a few cameras that disagree, and too few others see the same to say which. */
    SUSPECT("suspect"),
    /** It has too little in common with any other, as on a wide rig or in the dark. */
    CANNOT_TELL("cannot tell");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /**
   * One camera's result.
   *
   * @param share from 0 to 1: how many of its matched corners lie where the calibration puts them
   * @param missDegrees how far the typical one lies from there
   * @param neighbours how many cameras it was compared with; with none, the figures are 0
   */
  public record Score(Verdict verdict, double share, double missDegrees, int neighbours) {
    boolean isDoubted() {
      return verdict == Verdict.DISAGREES || verdict == Verdict.SUSPECT;
    }

    Score with(Verdict other) {
      return new Score(other, share, missDegrees, neighbours);
    }
  }

  Agreement(List<Camera> cameras, List<Picture> pictures, int reach) {
    this.cameras =
        IntStream.range(0, cameras.size())
            .mapToObj(
                i -> cameras.get(i).scaledTo(FeatureFinder.workingSize(pictures.get(i).size())))
            .toList();
    evidence = Evidence.gather(this.cameras, pictures, reach);
  }

  List<Score> scores() {
    return scores(cameras);
  }

  /** Of another calibration of the same pictures. */
  List<Score> scores(List<Camera> calibration) {
    return Blame.scores(
        evidence.sightings().stream().map(sighting -> sighting.fit(calibration)).toList(),
        calibration.size());
  }

  /** At the size of the evidence's features. */
  List<Camera> cameras() {
    return cameras;
  }

  Evidence evidence() {
    return evidence;
  }
}

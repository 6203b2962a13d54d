package org.ringside.server.labelling.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Progress;
import org.ringside.server.labelling.Footage;
import org.ringside.server.media.PictureFiles;

class ProjectFileTest {
  private static final String SAVED =
      """
      {"format": "ringside-cues", "version": 1, "width": 64, "height": 48, "frames": 1,
       "stages": [{"frame": 0, "points": [[0, 0, 0], [255, 0, 0], [0, 255, 90], [255, 255, 91]]}],
       "objects": [{"id": 1, "name": "a", "turn": 10, "lean": 0, "ground": [1, -2], "keys": []}]}
      """;

  @TempDir Path folder;

  private Project read(String text) throws IOException {
    PictureFiles.writePng(new Picture(new Size(64, 48)), folder.resolve("a.png"));
    try (Footage footage = new Footage(folder.resolve("a.png"), null, Progress.SILENT)) {
      return ProjectFile.read(Files.writeString(folder.resolve("a.json"), text), footage);
    }
  }

  @Test
  void aProjectThatWasEditedByHandReadsTheSame() throws IOException {
    Project project = read("// mine\r\n" + SAVED.replace("10,", "10.0,").replace("[]}", "[],}"));
    assertThat(project).isEqualTo(read(SAVED));
    assertThat(project.subjects().get(0).stance())
        .isEqualTo(new Subject.Stance(null, new Subject.Offset(1, -2), 10, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "lean": | "lean"  | line 3
      -2]     | "low"]  | "ground" must be a whole number
      91]     | 0.5]    | stage's point must be a whole number
      """)
  void aMistakeIsNamedAndNeverReadAsAnotherNumber(String right, String wrong, String cause) {
    assertThatThrownBy(() -> read(SAVED.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.json", cause);
  }
}

package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.testing.CommandResult.ringside;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;

class ExportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"COLMAP_TEXT, model", "TMIV, out.json"})
  void anExportImportsAsTheSameCameras(Sample sample, String output) {
    Imports.rig(sample.write(folder.resolve("in")), folder);
    ringside("rig", "export", folder.resolve("imported.yaml"), "-o", folder.resolve(output))
        .succeeded();
    Rig again = Imports.rig(folder.resolve(output), folder);

    for (int i = 0; i < 3; i++) {
      Imports.assertSame(again.cameras().get(i).calibration(), sample.cameras().get(i), 1e-6);
    }
  }

  @Test
  void aLensThatTheFormatCannotHoldIsRefusedAndOthersFilesAreKept() {
    Imports.rig(Sample.COLMAP_TEXT.write(folder), folder);
    Path rig = folder.resolve("imported.yaml");

    assertThat(ringside("rig", "export", rig, "-o", folder.resolve("out.json")).err())
        .contains("camera \"01\"", "ringside rectify");
    assertThat(ringside("rig", "export", rig, "-o", folder).err()).contains("cameras.txt exists");
  }

  @Test
  void footageGoesOutAsMpegsRawFilesAndComesBack() {
    Size size = new Size(64, 36);
    Path rigFile =
        Simulator.of("stage", size, 2).writeTruth(folder.resolve("in"), 2, true, (done, all) -> {});
    Path out = folder.resolve("out");
    ringside("rig", "export", rigFile, "-o", out.resolve("stage.json"), "--footage").succeeded();
    RigInstant.Shot sent =
        RigSources.instantAt(RigFile.read(rigFile), List.of(size, size), 1).shots().get(1);
    RigInstant.Shot back =
        RigSources.instantAt(Imports.rig(out, folder), List.of(size, size), 1).shots().get(1);

    assertThat(out.resolve("cam1_depth_64x36_yuv420p16le.yuv")).hasSize(2 * 64 * 36 * 3);
    assertThat(back.colour().luma()).isEqualTo(sent.colour().luma());
    assertThat(back.depth().inverseDepth())
        .containsExactly(sent.depth().inverseDepth(), within(1e-5f));
  }
}

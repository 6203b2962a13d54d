package org.ringside.server.labelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Progress;
import org.ringside.server.cues.CueMessage;
import org.ringside.server.cues.outline.OutlineCoder;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.FfmpegCommand;
import org.ringside.server.testing.SharedData;

class CueFileTest {
  private static final String CAMERA =
      "size: [160, 90], focal: [160, 160], principal: [79.5, 44.5], rotation: [[1,0,0],[0,1,0],[0,0,1]], position: [0,0,0]";

  @TempDir Path folder;

  private JsonNode cues(Object video, Object masks, Object... more) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of("cues", at(video), "--masks", at(masks), "-o", at("out.mp4"), "--json"));
    words.addAll(List.of(more));
    return new ObjectMapper().readTree(ringside(words.toArray()).succeeded().out());
  }

  private Path at(Object name) {
    return folder.resolve(name.toString());
  }

  /** Decodes the file, and holds each frame's objects together against its mask's picture. */
  private void assertExact(Path masks) throws IOException {
    try (Footage coded = new Footage(at("out.mp4"), null, Progress.SILENT)) {
      List<Path> files = PictureFolder.pictures(masks);
      assertThat(coded.frameCount()).isEqualTo(files.size());
      for (int frame = 0; frame < files.size(); frame++) {
        Picture picture = coded.picture(frame, coded.size());
        var figures =
            CueMessage.read(coded.frame(frame).userData())
                .recover(new OutlineCoder(picture))
                .figures();
        byte[] found =
            new Shape(figures.stream().flatMap(f -> f.shape().outlines().stream()).toList())
                .mask(coded.size());
        var truth = ImageIO.read(files.get(frame).toFile()).getRaster();
        int width = truth.getWidth();
        assertThat(
                IntStream.range(0, width * truth.getHeight())
                    .filter(
                        i ->
                            (truth.getSample(i % width, i / width, 0) > 0)
                                != (found[i / width * coded.size().width() + i % width] == 1))
                    .count())
            .as("wrong pixels in frame %d", frame)
            .isZero();
      }
    }
  }

  private void simulate(int frames) {
    ringside(
            "simulate",
            "-o",
            folder,
            "--cameras",
            1,
            "--size",
            "160x90",
            "--frames",
            frames,
            "--masks",
            "--no-depth")
        .succeeded();
  }

  @Test
  void losslessCuesReturnEveryOutlineAndServeAsASource() throws IOException {
    simulate(8);
    JsonNode report = cues("cam0.y4m", "cam0-masks", "--tolerance", 0);
    assertExact(at("cam0-masks"));
    FfmpegCommand.run(folder, "-i out.mp4 -c copy -bsf:v filter_units=remove_types=6 bare.mp4");
    long x264sOwnNote = 1000;
    assertThat(
            Files.size(at("out.mp4"))
                - Files.size(at("bare.mp4"))
                - report.get("cue_bytes").asLong())
        .isBetween(0L, x264sOwnNote);
    assertThat(FfmpegCommand.run(folder, "-xerror -i out.mp4 -f rawvideo -"))
        .hasSize(8 * 160 * 90 * 3 / 2);
    assertThat(ringside("encode", at("bare.mp4"), "-o", at("none")).err())
        .contains("without depth cues");

    FfmpegCommand.run(folder, "-i out.mp4 -c copy remuxed.mkv");
    Files.writeString(at("own.yaml"), "cameras: [{name: a, source: remuxed.mkv, " + CAMERA + "}]");
    float[] direct = RigDepth.at(RigFile.read(at("out.mp4")), 5).depth(0).inverseDepth();
    Rig own = RigFile.read(at("own.yaml"));
    assertThat(RigDepth.at(own, 5).depth(0).inverseDepth()).isEqualTo(direct);
    assertThat(direct[50 * 160 + 75])
        .as("the middle dancer, against the sky")
        .isGreaterThan(1.5f * direct[15 * 160 + 75]);
    RigFile.write(own, at("again.yaml"));
    assertThat(RigFile.read(at("again.yaml"))).isEqualTo(own);
    assertThat(ringside("encode", at("out.mp4"), "-o", at("take"), "--json").succeeded().out())
        .contains("\"depth\"");
  }

  @Test
  @Tag("slow")
  void losslessCuesReturnEveryOutlineOfDavis() throws IOException {
    Path davis = SharedData.path("data/davis-bmx-trees");
    cues(davis.resolve("frames"), davis.resolve("masks"), "--tolerance", 0);
    assertExact(davis.resolve("masks"));
  }

  @Test
  void twoThousandPointsOnAClearEdgeNeedAtMostSixtyControlPoints() throws IOException {
    String inside = "lt(hypot(X-400,Y-400),300+45*sin(7*atan2(Y-400,X-400)))";
    FfmpegCommand.run(
        folder,
        "-f lavfi -i nullsrc=800x800,format=gray,geq='255*" + inside + "' -frames:v 1 mask.png");
    FfmpegCommand.run(folder, "-i mask.png -vf lut=c0=60+val/2,gblur=0.7,noise=alls=6 shape.png");
    JsonNode report = cues("shape.png", "mask.png", "--tolerance", 1);
    assertThat(report.get("contour_points").asInt()).isBetween(1900, 2300);
    assertThat(report.get("control_points").asInt()).isLessThanOrEqualTo(60);
  }

  @Test
  void anOddTurnedVideoWithSoundComesOutUprightWithItsSound() throws IOException {
    FfmpegCommand.run(
        folder,
        "-f lavfi -i testsrc=81x49:d=0.5:r=12 -f lavfi -i sine=d=0.5 -c:v libx264 -c:a mp3 flat.mp4");
    FfmpegCommand.run(folder, "-i flat.mp4 -c copy -metadata:s:v rotate=90 turned.mp4");
    Files.createDirectory(at("masks"));
    FfmpegCommand.run(
        folder, "-i turned.mp4 -vf format=gray,lut=c0='255*gt(val,140)*gt(h,w)' masks/%d.png");
    cues("turned.mp4", "masks", "--tolerance", 0);
    assertExact(at("masks"));
    Rig rig = RigFile.read(at("out.mp4"));
    assertThat(rig.audio()).isNotNull();
    byte[] sound = FfmpegCommand.run(folder, "-i out.mp4 -f s8 -ac 1 -ar 8000 -");
    assertThat(sound.length).isBetween(3700, 4400);
    assertThat(IntStream.range(1000, 3000).filter(i -> sound[i] < 0 && sound[i + 1] >= 0).count())
        .as("a quarter second of 440 Hz")
        .isBetween(108L, 112L);
  }

  @Test
  void badInputIsRefusedAndNothingIsReplaced() throws IOException {
    simulate(2);
    Files.writeString(at("old.mp4"), "precious");
    Files.writeString(at("new.json"), "{\"format\": \"ringside-cues\", \"version\": 2}");
    for (String line :
        List.of(
            "exists|cam0.y4m --masks cam0-masks -o old.mp4",
            "damaged|old.mp4 --masks cam0-masks",
            "part of the input|old.mp4 --masks cam0-masks -o old.mp4 --overwrite",
            "no such file|cam0.y4m --masks cam1-masks",
            "version 2|cam0.y4m --no-page --project new.json",
            "--tolerance|cam0.y4m --masks cam0-masks --tolerance=-1")) {
      String[] parts = line.split("\\|", 2);
      Object[] words =
          Arrays.stream(("cues " + parts[1]).split(" "))
              .map(w -> w.matches("-.*|cues") ? w : at(w))
              .toArray();
      CommandResult result = ringside(words);
      assertThat(result.status() + result.err()).startsWith("2").contains(parts[0]);
    }
    assertThat(at("old.mp4")).hasContent("precious");
    assertThat(folder).isDirectoryNotContaining("glob:**cues.mp4*");
  }
}

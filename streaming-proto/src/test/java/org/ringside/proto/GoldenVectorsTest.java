package org.ringside.proto;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ringside.model.layout.Layout;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.Brightness;
import org.ringside.model.leadin.LeadIn;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Recipe.Dependency;
import org.ringside.proto.Recipe.Method;
import org.ringside.proto.h264.AnnexB;
import org.ringside.proto.h264.PcmPictureWriter;

/** Pins what Java and TypeScript must both compute; the client's tests read the same files. */
class GoldenVectorsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path FOLDER = Path.of(System.getProperty("ringside.root", "."), "golden");

  @Test
  void messagesAreWhatTheClientParses() throws IOException {
    List<CodedInstant> group = Samples.group(200);
    ObjectNode golden = JSON.createObjectNode();
    golden.put(
        "message", AnnexB.join(WireWriter.frame(group.get(0)), WireWriter.frame(group.get(1))));
    ArrayNode instants = golden.putArray("instants");
    for (CodedInstant instant : group) {
      ObjectNode entry = instants.addObject();
      entry.set("stamp", JSON.<ObjectNode>valueToTree(instant.stamp()).without("anchor"));
      ArrayNode pictures = entry.putArray("pictures");
      for (CodedPicture picture : instant.pictures()) {
        ObjectNode json =
            pictures
                .addObject()
                .put("track", picture.track())
                .put("accessUnit", picture.accessUnit().array());
        if (picture.header() != null) {
          json.putObject("header")
              .put("parameterSets", picture.header().parameterSets().array())
              .set("recipe", json(picture.recipe()));
        }
      }
    }
    assertGolden("messages.json", golden);
  }

  @Test
  void leadInsAreWhatTheClientBuilds() throws IOException {
    List<Picture> anchors = anchors();
    ObjectNode golden = JSON.createObjectNode();
    ArrayNode planes = golden.putArray("anchors");
    anchors.forEach(
        anchor -> planes.addArray().add(anchor.plane(0)).add(anchor.plane(1)).add(anchor.plane(2)));
    ArrayNode rigs = golden.putArray("rigs");
    Picture last = null;
    for (Layout layout : Layout.values()) {
      Catalog catalog = Samples.catalog(layout);
      ObjectNode rig = rigs.addObject().put("catalog", CatalogJson.write(catalog));
      ArrayNode cases = rig.putArray("cases");
      for (int track : List.of(1, 0)) {
        LeadInBuilder builder =
            new LeadInBuilder(
                catalog.rig(),
                catalog.tracks().get(track),
                named -> anchors.get(catalog.trackIndex(track, named)));
        for (Recipe recipe : recipes(catalog, catalog.tracks().get(track))) {
          last = builder.build(recipe);
          Recipe hashed =
              new Recipe(
                  recipe.method(), LeadIn.hash(last), recipe.dependencies(), recipe.parameters());
          cases.addObject().put("track", track).set("recipe", json(hashed));
        }
      }
    }
    golden.put("parameterSets", Samples.PARAMETER_SETS);
    golden.put(
        "lastCaseAsAccessUnit",
        Samples.asPcm(new PcmPictureWriter(Samples.PARAMETER_SETS), last, 0));
    assertGolden("lead-ins.json", golden);
  }

  /** Noise for colour; for depth a slope, a nearer box and a few codes out of range. */
  private static List<Picture> anchors() {
    Random random = new Random(1);
    List<Picture> anchors = new ArrayList<>();
    for (int view = 0; view < 3; view++) {
      Picture depth = new Picture(Samples.DEPTH_SIZE);
      for (int at = 0; at < depth.luma().length; at++) {
        int x = at % Samples.DEPTH_SIZE.width();
        int y = at / Samples.DEPTH_SIZE.width();
        boolean inBox = Math.abs(x - 11 + 2 * view) < 4 && y > 5 && y < 14;
        depth.luma()[at] = (byte) ((inBox ? 225 : 10 + 3 * y) + random.nextInt(inBox ? 16 : 4));
      }
      anchors.add(Samples.noise(Samples.SIZE, random));
      anchors.add(depth);
    }
    return anchors;
  }

  private static List<Recipe> recipes(Catalog catalog, Track track) {
    List<Dependency> warp = new ArrayList<>();
    for (Track other : catalog.tracks().subList(2, 6)) {
      warp.add(new Dependency(other.view(), other.kind(), 9));
    }
    if (track.kind() == TrackKind.COLOUR) {
      warp.add(new Dependency(track.view(), TrackKind.DEPTH, 9));
    }
    Dependency plate = new Dependency(track.view(), track.kind(), 8);
    List<Dependency> mixed = new ArrayList<>(warp);
    mixed.add(plate);
    BlockMap some = BlockMap.allWarped(track.size());
    some.setWarped(0, false);
    some.setWarped(2, false);
    Brightness brightness =
        track.kind() == TrackKind.COLOUR ? new Brightness(141, -7, 3, -2) : Brightness.UNCHANGED;
    return List.of(
        new Recipe(Method.PLATE, 0, List.of(plate), Bytes.EMPTY),
        new Recipe(
            Method.DISPARITY, 0, List.of(new Dependency("right", track.kind(), 9)), Bytes.EMPTY),
        new Recipe(Method.BLOCKS, 0, mixed, new WarpParameters(brightness, some).write()),
        new Recipe(
            Method.WARP,
            0,
            warp,
            new WarpParameters(brightness, BlockMap.allWarped(track.size())).write()));
  }

  private static ObjectNode json(Recipe recipe) {
    ObjectNode json =
        JSON.createObjectNode().put("method", recipe.method().name().toLowerCase(Locale.ROOT));
    json.put("hash", Integer.toUnsignedLong(recipe.hash()))
        .put("parameters", recipe.parameters().array());
    ArrayNode dependencies = json.putArray("dependencies");
    recipe
        .dependencies()
        .forEach(
            on ->
                dependencies
                    .addObject()
                    .put("view", on.view())
                    .put("kind", on.kind().key())
                    .put("group", on.group()));
    return json;
  }

  private static void assertGolden(String name, ObjectNode actual) throws IOException {
    Path file = FOLDER.resolve(name);
    if (Boolean.getBoolean("golden.renew")) {
      Files.writeString(file, actual.toPrettyString() + "\n");
    }
    assertThat(JSON.readTree(actual.toString()))
        .as(
            "%s pins the wire format. If it is meant to change, run this test with"
                + " -Dgolden.renew=true",
            name)
        .isEqualTo(JSON.readTree(file.toFile()));
  }
}

package org.ringside.server.importing.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The calibration formats that can be read. */
public enum Format {
  COLMAP("COLMAP", 0),
  TMIV("MPEG TMIV or RVS", 1),
  OPENDIBR("OpenDIBR", 1),
  VSRS("MPEG VSRS", 0),
  MICROSOFT("Microsoft 3D Video", 0),
  MIDDLEBURY("Middlebury multi-view", 0),
  EASYMOCAP("EasyMocap", 1),
  NERF("NeRF or nerfstudio", 0),
  LLFF("LLFF", 0),
  TOML("Pose2Sim, Anipose or Caliscope", 0),
  PANOPTIC("CMU Panoptic", 0.01),
  METASHAPE("Metashape", 0);

  private final String title;
  private final double unitMetres;

  Format(String title, double unitMetres) {
    this.title = title;
    this.unitMetres = unitMetres;
  }

  /** Reads a file, or the calibration in a folder. With no format, the content tells it. */
  public static Calibration read(Path fileOrFolder, @Nullable Format stated) {
    Path file =
        Files.isDirectory(fileOrFolder)
            ? CalibrationFolder.find(fileOrFolder, stated)
            : fileOrFolder;
    Format format =
        stated != null ? stated : Recognition.of(file).orElseThrow(() -> Recognition.unknown(file));
    Calibration calibration = new Calibration(file, format);
    format.reader().accept(calibration);
    return calibration;
  }

  public String title() {
    return title;
  }

  /** Its unit of length; 0 if it does not say. */
  public double unitMetres() {
    return unitMetres;
  }

  private Consumer<Calibration> reader() {
    return switch (this) {
      case COLMAP -> Colmap::read;
      case TMIV, OPENDIBR -> MpegJson::read;
      case VSRS, MICROSOFT -> MatrixBlocks::read;
      case MIDDLEBURY -> Middlebury::read;
      case EASYMOCAP -> EasyMocap::read;
      case NERF -> Nerf::read;
      case LLFF -> Llff::read;
      case TOML -> CameraToml::read;
      case PANOPTIC -> Panoptic::read;
      case METASHAPE -> Metashape::read;
    };
  }
}

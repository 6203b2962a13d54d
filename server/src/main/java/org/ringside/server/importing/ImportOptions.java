package org.ringside.server.importing;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.server.importing.format.Format;

/**
 * What the user says beside the calibration; null where they leave it open.
 *
 * @param media the folder of footage
 * @param size of the pictures, for formats that have none
 * @param reshaping what gave footage another shape than its calibration
 * @param depthScale depth is value × this
 * @param inverseDepthRange the ends of MPEG's inverse depth
 * @param onlyPaired whether cameras without footage are left out
 */
public record ImportOptions(
    @Nullable Format format,
    @Nullable Path media,
    @Nullable Size size,
    @Nullable Reshaping reshaping,
    @Nullable Double depthScale,
    @Nullable DepthRange inverseDepthRange,
    @Nullable Measure depthMeasure,
    boolean onlyPaired) {}

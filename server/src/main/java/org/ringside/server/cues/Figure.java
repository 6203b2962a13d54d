package org.ringside.server.cues;

import org.ringside.server.cues.outline.Shape;

/** An object in one picture. */
public record Figure(Shape shape, Pose pose) {}

package org.ringside.server.cues;

import org.ringside.server.outline.Shape;

/** An object in one picture. */
public record Figure(Shape shape, Pose pose) {}

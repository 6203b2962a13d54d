package org.ringside.server.sync.slate;

/** A flash or a clap, as one camera timed it. Strengths compare only within a camera. */
record Cue(long timeUs, double strength) {}

package org.ringside.server.recorder;

import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;

/**
 * An instant on its way to the disk, with all that it would take to start a segment there.
 *
 * @param plates the anchors of the latest plate group, which may never have been written
 */
record Queued(
    Catalog catalog,
    @Nullable CodedInstant plates,
    CodedInstant instant,
    long bytes,
    long sinceNanos) {}

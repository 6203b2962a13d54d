package org.ringside.server.capacity;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.ringside.server.common.Lanes;

/** What this process may use; in a container, that is what the container is allowed. */
public record Machine(int cores, int vectorBits, long memoryBytes) {
  /** The share of the machine's time and memory that a rig may take. */
  public static final double USABLE_SHARE = 0.75;

  static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  static Machine here() {
    return new Machine(
        Runtime.getRuntime().availableProcessors(),
        Lanes.FLOATS.vectorBitSize(),
        SYSTEM.getTotalMemorySize());
  }

  boolean hasRoomFor(double bytes) {
    return !(bytes > USABLE_SHARE * memoryBytes);
  }
}

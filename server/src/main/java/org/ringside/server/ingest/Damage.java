package org.ringside.server.ingest;

/** Tells the odd damaged packet, which a decoder hides, from a feed that is not worth showing. */
final class Damage {
  private static final double MEMORY_US = 1e6;
  private static final double MIN_DAMAGED = 3;
  private static final double MAX_DAMAGED_SHARE = 0.2;

  /** After damage a feed must be clean for this long, and then send a key frame. */
  private static final long CLEAN_US = 500_000;

  /** Some feeds mend themselves by degrees, and send no key frames. */
  private static final long MENDED_US = 3_000_000;

  private double damaged;
  private double packets;
  private long lastPacketUs;
  private long lastDamagedUs;
  private boolean ruined;

  void note(boolean isDamaged, boolean isKey, long arrivalUs) {
    double kept = packets == 0 ? 0 : Math.exp((lastPacketUs - arrivalUs) / MEMORY_US);
    lastPacketUs = arrivalUs;
    packets = packets * kept + 1;
    damaged = damaged * kept + (isDamaged ? 1 : 0);
    if (isDamaged) {
      lastDamagedUs = arrivalUs;
      ruined |= damaged >= MIN_DAMAGED && damaged > MAX_DAMAGED_SHARE * packets;
    } else if (ruined && arrivalUs - lastDamagedUs > (isKey ? CLEAN_US : MENDED_US)) {
      ruined = false;
      damaged = 0;
    }
  }

  boolean isRuined() {
    return ruined;
  }
}

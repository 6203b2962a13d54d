package org.ringside.server.depth.tracking;

import java.util.List;

/**
 * How much depth a live stream can afford. It gives way at once when instants queue up, so that no
 * colour is dropped, and comes back slowly, the more so the more often that proved too early.
 */
public final class Pace {
  private static final List<Effort> LEVELS =
      List.of(
          new Effort(2, 2, true, 0.35),
          new Effort(2, 2, true, 0.1),
          new Effort(4, 2, true, 0.1),
          new Effort(8, 2, true, 0.1),
          new Effort(8, 2, false, 0));

  private static final int BEHIND = 2;
  private static final int INSTANTS_TO_TAKE_EFFECT = 4;
  private static final int LEAST_CALM_INSTANTS = 15;
  private static final int MOST_CALM_INSTANTS = 120;

  private volatile int level;
  private int sinceChange = MOST_CALM_INSTANTS;
  private int backlogAtChange;
  private int calmInstants;
  private int neededCalmInstants = LEAST_CALM_INSTANTS;
  private boolean lastChangeWasDown;

  public void observe(int backlog) {
    sinceChange++;
    calmInstants = backlog >= BEHIND ? 0 : calmInstants + 1;
    // A queue that is already shrinking needs no further help.
    boolean losing = backlog >= BEHIND && (lastChangeWasDown || backlog >= backlogAtChange);
    if (losing && sinceChange >= INSTANTS_TO_TAKE_EFFECT && level < LEVELS.size() - 1) {
      boolean relapse = lastChangeWasDown && sinceChange < LEAST_CALM_INSTANTS;
      neededCalmInstants =
          relapse ? Math.min(MOST_CALM_INSTANTS, 2 * neededCalmInstants) : neededCalmInstants;
      change(Math.max(level + 1, backlog > BEHIND ? 2 : 1), backlog);
    } else if (calmInstants >= neededCalmInstants && level > 0) {
      neededCalmInstants = Math.max(LEAST_CALM_INSTANTS, neededCalmInstants * 3 / 4);
      change(level - 1, 0);
    } else if (calmInstants >= LEAST_CALM_INSTANTS) {
      backlogAtChange = 0;
    }
  }

  private void change(int newLevel, int backlog) {
    lastChangeWasDown = newLevel < level;
    level = newLevel;
    backlogAtChange = backlog;
    sinceChange = 0;
    calmInstants = 0;
  }

  public int level() {
    return level;
  }

  public Effort effort() {
    return LEVELS.get(level);
  }
}

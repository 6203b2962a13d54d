package org.ringside.server.textfile;

import java.util.List;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** To YAML, [0,1, 0,25] is four numbers. Only the uneven spacing tells what was meant. */
final class DecimalCommas {
  private DecimalCommas() {}

  static void refuseIn(Value list, List<Value> items) {
    boolean spaced = false;
    String suspect = "";
    for (int i = 1; i < items.size(); i++) {
      Value before = items.get(i - 1);
      Value after = items.get(i);
      String joined = before.text() + "," + after.text();
      int end = before.node().getEndMark().map(Mark::getIndex).orElse(0);
      if (after.node().getStartMark().map(Mark::getIndex).orElse(0) != end + 1) {
        spaced = true;
      } else if (joined.matches("-?\\d+,0*[1-9]\\d*([eE]-?\\d+)?")) {
        suspect = joined;
      }
    }
    if (spaced && !suspect.isEmpty()) {
      throw list.invalid(
          "has %s, which looks like a decimal comma. Use a point, or add a space if these are two numbers."
              .formatted(Value.quote(suspect)));
    }
  }
}

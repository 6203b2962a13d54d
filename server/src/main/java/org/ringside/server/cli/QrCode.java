package org.ringside.server.cli;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.ArrayList;
import java.util.List;

/** QR codes for a terminal, two modules to a character. */
final class QrCode {
  private static final int MARGIN_MODULES = 4;
  private static final String WHITE_ON_BLACK = "\033[97;40m";
  private static final String USUAL_COLOURS = "\033[0m";

  private QrCode() {}

  /** The light modules are the ink, as on a dark terminal; {@code coloured} makes any one dark. */
  static List<String> lines(String text, boolean coloured) {
    ByteMatrix modules;
    try {
      modules = Encoder.encode(text, ErrorCorrectionLevel.L).getMatrix();
    } catch (WriterException tooLong) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    for (int y = -MARGIN_MODULES; y < modules.getHeight() + MARGIN_MODULES; y += 2) {
      StringBuilder line = new StringBuilder();
      for (int x = -MARGIN_MODULES; x < modules.getWidth() + MARGIN_MODULES; x++) {
        line.append("█▄▀ ".charAt(darkness(modules, x, y) + 2 * darkness(modules, x, y + 1)));
      }
      lines.add(coloured ? WHITE_ON_BLACK + line + USUAL_COLOURS : line.toString());
    }
    return lines;
  }

  private static int darkness(ByteMatrix modules, int x, int y) {
    return x >= 0 && y >= 0 && x < modules.getWidth() && y < modules.getHeight()
        ? modules.get(x, y)
        : 0;
  }
}

package org.ringside.server.web.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Base64;
import org.ringside.model.InputException;
import org.ringside.server.textfile.TextFile;

/** A file of one line that holds a key or a password. */
final class SecretFile {
  private static final int RANDOM_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  private SecretFile() {}

  /** Without the blanks and line ends around it, which editors add. */
  static String read(Path file, String kind, int leastLength, String fix) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name the file with the " + kind + ".");
    }
    String secret = TextFile.read(file, 1).strip();
    if (secret.chars().anyMatch(Character::isISOControl) || secret.length() < leastLength) {
      throw new InputException(
          "%s must hold the %s alone, as one line of at least %d characters. %s"
              .formatted(file, kind, leastLength, fix));
    }
    return secret;
  }

  /** Writes a random secret that only its owner may read. It never replaces a file. */
  static void create(Path file) throws IOException {
    byte[] secret = new byte[RANDOM_BYTES];
    RANDOM.nextBytes(secret);
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    FileAttribute<?>[] ownerOnly =
        file.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    Files.writeString(
        Files.createFile(file, ownerOnly),
        Base64.getUrlEncoder().withoutPadding().encodeToString(secret) + "\n");
  }
}

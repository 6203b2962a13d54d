package org.ringside.server.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import org.ringside.model.InputException;

/** Signs and checks viewers' tokens: JWTs by HS256, with the stream as audience and an expiry. */
@SuppressWarnings("JavaUtilDate")
public final class TokenKey {
  /** HS256 asks for a key as long as its hash. */
  private static final int LEAST_LENGTH = 32;

  private static final int MAX_TOKEN_LENGTH = 2048;

  private final byte[] secret;

  private TokenKey(String text) {
    secret = text.getBytes(UTF_8);
  }

  public static TokenKey read(Path file) {
    String fix = "`ringside token --new-key --token-key FILE` makes one.";
    if (Files.notExists(file)) {
      throw new InputException("the token key " + file + " does not exist. Check the path; " + fix);
    }
    return new TokenKey(SecretFile.read(file, "token key", LEAST_LENGTH, fix));
  }

  public static void create(Path file) {
    try {
      SecretFile.create(file);
    } catch (FileAlreadyExistsException e) {
      throw new InputException(
          e.getFile()
              + " exists. A new key voids every token of the old one; to mean that, delete it first.",
          e);
    } catch (IOException e) {
      throw new InputException(file + " cannot be written. Check its folder's permissions.", e);
    }
  }

  public String issue(String stream, Instant expiry) {
    SignedJWT token =
        new SignedJWT(
            new JWSHeader.Builder(JWSAlgorithm.HS256).type(JOSEObjectType.JWT).build(),
            new JWTClaimsSet.Builder().audience(stream).expirationTime(Date.from(expiry)).build());
    try {
      token.sign(new MACSigner(secret));
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
    return token.serialize();
  }

  /** Until when the token lets its bearer watch the stream. */
  public Instant check(String token, String stream, Instant now) throws Refusal {
    JWTClaimsSet claims =
        signedClaims(token)
            .orElseThrow(() -> new Refusal(401, "The token is damaged, or not from this server."));
    Date expiry = claims.getExpirationTime();
    Date start = claims.getNotBeforeTime();
    if (expiry == null) {
      throw new Refusal(401, "The token has no expiry. It needs the claim `exp`.");
    }
    if (!now.isBefore(expiry.toInstant())) {
      throw new Refusal(401, "The token expired at " + expiry.toInstant() + ".");
    }
    if (start != null && now.isBefore(start.toInstant())) {
      throw new Refusal(401, "The token is not valid before " + start.toInstant() + ".");
    }
    if (!claims.getAudience().contains(stream)) {
      throw new Refusal(403, "The token is for another stream.");
    }
    return expiry.toInstant();
  }

  private Optional<JWTClaimsSet> signedClaims(String token) {
    if (token.length() > MAX_TOKEN_LENGTH) {
      return Optional.empty();
    }
    try {
      SignedJWT parsed = SignedJWT.parse(token);
      return parsed.getHeader().getAlgorithm().equals(JWSAlgorithm.HS256)
              && parsed.verify(new MACVerifier(secret))
          ? Optional.of(parsed.getJWTClaimsSet())
          : Optional.empty();
    } catch (ParseException | JOSEException | RuntimeException malformed) {
      return Optional.empty();
    }
  }
}

package org.ringside.server.web;

import io.vertx.core.net.KeyCertOptions;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.ringside.model.InputException;
import org.ringside.server.textfile.TextFile;

/** What a server proves itself with: a key, and certificates of which the first is the key's. */
public record Identity(List<X509Certificate> chain, PrivateKey key) {
  private static final int MAX_MEBIBYTES = 1;

  /** The two may be one file. */
  public static Identity read(Path chainFile, Path keyFile) {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      for (Object entry : entries(chainFile)) {
        if (entry instanceof X509CertificateHolder held) {
          chain.add(new JcaX509CertificateConverter().getCertificate(held));
        }
      }
      if (chain.isEmpty()) {
        throw new InputException(
            chainFile
                + " holds no certificate. Give --cert a PEM file, with a line -----BEGIN CERTIFICATE-----.");
      }
      PrivateKey key = readKey(keyFile);
      if (!belongTogether(key, chain.get(0))) {
        throw new InputException(
            "%s is not the key of the first certificate in %s. Give the pair that was issued together, with the server's own certificate first."
                .formatted(keyFile, chainFile));
      }
      return new Identity(chain, key);
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException(
          "%s and %s cannot serve TLS: %s. Use an RSA or EC key and its certificate."
              .formatted(chainFile, keyFile, e.getMessage()),
          e);
    }
  }

  private static PrivateKey readKey(Path file) throws IOException {
    JcaPEMKeyConverter converter = new JcaPEMKeyConverter();
    for (Object entry : entries(file)) {
      if (entry instanceof PrivateKeyInfo key) {
        return converter.getPrivateKey(key);
      }
      if (entry instanceof PEMKeyPair pair) {
        return converter.getPrivateKey(pair.getPrivateKeyInfo());
      }
    }
    throw new InputException(
        file
            + " holds no private key, or one locked with a passphrase. Give --key a PEM file such as `openssl pkey -in OLD -out NEW` writes.");
  }

  private static List<Object> entries(Path file) {
    String text =
        TextFile.read(file, MAX_MEBIBYTES)
            .lines()
            .map(String::strip)
            .collect(Collectors.joining("\n"));
    List<Object> entries = new ArrayList<>();
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      for (Object entry = parser.readObject(); entry != null; entry = parser.readObject()) {
        entries.add(entry);
      }
    } catch (IOException | RuntimeException e) {
      throw new InputException(file + " is damaged PEM. Copy the whole file again.", e);
    }
    return entries;
  }

  private static boolean belongTogether(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    Signature proof =
        Signature.getInstance(
            key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
    proof.initSign(key);
    byte[] signed = proof.sign();
    try {
      proof.initVerify(certificate.getPublicKey());
      return proof.verify(signed);
    } catch (GeneralSecurityException ofAnotherKind) {
      return false;
    }
  }

  /** The certificate's SHA-256, as browsers show it. */
  public String fingerprint() {
    try {
      return HexFormat.ofDelimiter(":")
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(chain.get(0).getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The names and addresses that the certificate is for. */
  public List<String> names() {
    try {
      return Stream.ofNullable(chain.get(0).getSubjectAlternativeNames())
          .flatMap(Collection::stream)
          .map(entry -> String.valueOf(entry.get(1)))
          .toList();
    } catch (GeneralSecurityException unreadable) {
      return List.of();
    }
  }

  KeyCertOptions options() {
    return KeyCertOptions.wrap(keyManagers());
  }

  public KeyManagerFactory keyManagers() {
    try {
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      store.setKeyEntry("server", key, new char[0], chain.toArray(X509Certificate[]::new));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, new char[0]);
      return keys;
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException(
          "the certificates cannot serve TLS: "
              + e.getMessage()
              + ". Put the server's own first, then each one's issuer.",
          e);
    }
  }

  @Override
  public String toString() {
    return "Identity[" + fingerprint() + "]";
  }
}

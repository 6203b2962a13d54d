package org.ringside.server.web;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.ringside.model.InputException;

/** The server's own certificate. It is kept, so that phones need not accept it at every start. */
public final class SelfSigned {
  private static final Logger LOG = Logger.getLogger(SelfSigned.class.getName());

  /** Apple's devices refuse a certificate that lasts more than 398 days. */
  private static final Duration LIFETIME = Duration.ofDays(390);

  private static final Duration RENEWED_BEFORE = Duration.ofDays(30);

  private SelfSigned() {}

  /** The one in {@code file} if that covers {@code hosts} and will last, or else a new one. */
  public static Identity keptIn(Path file, List<String> hosts) {
    try {
      Identity kept = Identity.read(file, file);
      X509Certificate certificate = kept.chain().get(0);
      certificate.checkValidity(Date.from(Instant.now().plus(RENEWED_BEFORE)));
      if (kept.names().stream()
          .map(SelfSigned::name)
          .toList()
          .containsAll(hosts.stream().map(SelfSigned::name).toList())) {
        return kept;
      }
    } catch (InputException | GeneralSecurityException e) {
      LOG.log(Level.FINE, "no certificate to go on with", e);
    }
    Identity made = make(hosts);
    try {
      save(made, file);
    } catch (IOException e) {
      LOG.warning(
          "cannot keep the certificate in "
              + file
              + ", so viewers must accept a new one at each start. Set XDG_STATE_HOME to a folder that can be written.");
    }
    return made;
  }

  private static GeneralName name(String host) {
    return new GeneralName(
        IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host);
  }

  static Identity make(List<String> hosts) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      KeyPair keys = generator.generateKeyPair();
      X500Name subject = new X500Name("CN=Ringside");
      // From yesterday, for phones whose clocks are behind.
      Instant start = Instant.now().minus(Duration.ofDays(1));
      X509CertificateHolder certificate =
          new JcaX509v3CertificateBuilder(
                  subject,
                  new BigInteger(120, new SecureRandom()),
                  Date.from(start),
                  Date.from(start.plus(LIFETIME)),
                  subject,
                  keys.getPublic())
              .addExtension(
                  Extension.subjectAlternativeName,
                  false,
                  new GeneralNames(
                      hosts.stream().map(SelfSigned::name).toArray(GeneralName[]::new)))
              .addExtension(
                  Extension.extendedKeyUsage,
                  false,
                  new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()));
      return new Identity(
          List.of(new JcaX509CertificateConverter().getCertificate(certificate)),
          keys.getPrivate());
    } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
      throw new IllegalStateException("cannot make a certificate: " + e.getMessage(), e);
    }
  }

  static void save(Identity identity, Path file) throws IOException {
    // Only its owner may read a temporary file, and the move keeps that.
    Path draft =
        Files.createTempFile(
            Files.createDirectories(file.toAbsolutePath().resolveSibling("")),
            "certificate",
            ".tmp");
    try (JcaPEMWriter out = new JcaPEMWriter(Files.newBufferedWriter(draft))) {
      out.writeObject(identity.chain().get(0));
      out.writeObject(new JcaPKCS8Generator(identity.key(), null));
    }
    Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
  }
}

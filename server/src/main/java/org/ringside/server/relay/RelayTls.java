package org.ringside.server.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.textfile.TextFile;

/**
 * TLS to a relay.
 *
 * @param authorities a PEM file of those that may have signed the relay's certificate; by default
 *     Java's
 * @param ownKeys for a relay that asks its clients for certificates
 */
public record RelayTls(@Nullable Path authorities, @Nullable KeyManagerFactory ownKeys) {
  boolean isGiven() {
    return authorities != null || ownKeys != null;
  }

  SSLContext context() {
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(authorities == null ? null : storeOf(authorities));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          ownKeys == null ? null : ownKeys.getKeyManagers(),
          new TrustManager[] {
            new CheckingNames((X509ExtendedTrustManager) trust.getTrustManagers()[0])
          },
          null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("TLS is not available: " + e.getMessage(), e);
    }
  }

  private static KeyStore storeOf(Path file) throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    String text =
        TextFile.read(file, 1).lines().map(String::strip).collect(Collectors.joining("\n"));
    String fault =
        file
            + " holds no whole certificate. Give --relay-ca a PEM file, with a line -----BEGIN CERTIFICATE-----.";
    Matcher block =
        Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----").matcher(text);
    while (block.find()) {
      try {
        Certificate authority =
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(block.group().getBytes(UTF_8)));
        store.setCertificateEntry("authority" + store.size(), authority);
      } catch (CertificateException e) {
        throw new InputException(fault, e);
      }
    }
    if (store.size() == 0) {
      throw new InputException(fault);
    }
    return store;
  }

  /** Left alone, jnats takes a trusted certificate whatever name it is for. */
  private static final class CheckingNames extends X509ExtendedTrustManager {
    private final X509ExtendedTrustManager trust;

    CheckingNames(X509ExtendedTrustManager trust) {
      this.trust = trust;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, Socket socket)
        throws CertificateException {
      SSLParameters parameters = ((SSLSocket) socket).getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      ((SSLSocket) socket).setSSLParameters(parameters);
      trust.checkServerTrusted(chain, kind, socket);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, SSLEngine engine)
        throws CertificateException {
      throw unused();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind)
        throws CertificateException {
      throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, Socket socket)
        throws CertificateException {
      throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, SSLEngine engine)
        throws CertificateException {
      throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind)
        throws CertificateException {
      throw unused();
    }

    private static CertificateException unused() {
      return new CertificateException("only a server on a socket can be checked");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return trust.getAcceptedIssuers();
    }
  }
}

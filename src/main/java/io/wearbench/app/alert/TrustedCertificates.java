package io.wearbench.app.alert;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;

/** Trusts a lab's own certificates, in place of the public certificate authorities. */
final class TrustedCertificates {
  private TrustedCertificates() {}

  static SSLContext of(Path pem) {
    try (InputStream in = Files.newInputStream(pem)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry(Integer.toString(store.size()), certificate);
      }
      if (store.size() == 0) {
        throw new IOException("it is empty");
      }
      TrustManagerFactory managers =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      managers.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new BadValueException(
          "no certificate can be read from " + pem + " (" + Words.cause(e) + ")",
          "Name a PEM file");
    }
  }

  static String explain(SSLException failure) {
    return "TLS failed ("
        + Words.printable(String.valueOf(failure.getMessage()))
        + "). If the lab signs its own certificates, give its CA certificate under 'trust'";
  }
}

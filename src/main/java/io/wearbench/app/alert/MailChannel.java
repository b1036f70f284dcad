package io.wearbench.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Words;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiConsumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;

/** Plain-text mail to one address. Each address is a channel, so a wrong one delays no other. */
record MailChannel(Server server, InternetAddress to) implements AlertChannel {
  /** {@code STARTTLS} never falls back to plain text. */
  enum Security {
    STARTTLS,
    TLS,
    NONE
  }

  /** {@code user} and {@code password} are empty if the server needs no login. */
  record Server(
      String host,
      int port,
      Security security,
      Optional<SSLContext> trust,
      InternetAddress from,
      String user,
      String password) {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  @Override
  public String name() {
    return "mail to " + to.getAddress();
  }

  @Override
  public void send(Alert alert, AlertSource source) throws IOException {
    Session session = Session.getInstance(properties());
    try {
      MimeMessage message = new MimeMessage(session);
      message.setFrom(server.from);
      message.setRecipient(Message.RecipientType.TO, to);
      message.setSubject(source.subject(alert), UTF_8.name());
      message.setText(source.body(alert), UTF_8.name());
      message.setHeader("Auto-Submitted", "auto-generated");
      if (alert.kind().severity() == Alert.Severity.CRITICAL) {
        message.setHeader("Importance", "high");
      }
      if (server.user.isEmpty()) {
        Transport.send(message);
      } else {
        Transport.send(message, server.user, server.password);
      }
    } catch (AuthenticationFailedException e) {
      throw new IOException(server + " refuses the user or the password", e);
    } catch (MessagingException e) {
      throw new IOException(server + ": " + explain(e), e);
    }
  }

  private Properties properties() {
    Properties properties = new Properties();
    BiConsumer<String, Object> smtp =
        (key, value) -> properties.setProperty("mail.smtp." + key, value.toString());
    smtp.accept("host", server.host);
    smtp.accept("port", server.port);
    smtp.accept("connectiontimeout", TIMEOUT.toMillis());
    smtp.accept("timeout", TIMEOUT.toMillis());
    smtp.accept("quitwait", false);
    smtp.accept("auth", !server.user.isEmpty());
    smtp.accept("starttls.enable", server.security == Security.STARTTLS);
    smtp.accept("starttls.required", server.security == Security.STARTTLS);
    smtp.accept("ssl.enable", server.security == Security.TLS);
    smtp.accept("ssl.checkserveridentity", true);
    smtp.accept("socketFactory.fallback", false);
    server.trust.ifPresent(
        context -> properties.put("mail.smtp.ssl.socketFactory", context.getSocketFactory()));
    // These two settings save Jakarta Mail a look-up of this computer's name, which may hang.
    properties.setProperty("mail.from", server.from.getAddress());
    smtp.accept("localhost", server.from.getAddress().replaceFirst(".*@", ""));
    return properties;
  }

  private static String explain(MessagingException failure) {
    Throwable last = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SSLException tls) {
        return TrustedCertificates.explain(tls);
      }
      last = cause;
    }
    return last instanceof UnknownHostException
        ? "the name is unknown"
        : last instanceof SocketTimeoutException
            ? "no answer within " + TIMEOUT.toSeconds() + " s"
            : Words.printable(String.valueOf(last.getMessage()).strip());
  }
}

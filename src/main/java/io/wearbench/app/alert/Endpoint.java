package io.wearbench.app.alert;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A web address to send requests to. Everything but its host counts as a secret. */
public final class Endpoint {
  private final URI url;
  private final Optional<String> token;
  private final Optional<SSLContext> trust;
  private @Nullable HttpClient client;

  Endpoint(URI url, Optional<String> token, Optional<SSLContext> trust) {
    this.url = url;
    this.token = token;
    this.trust = trust;
  }

  public String host() {
    return url.getHost();
  }

  public void ping() throws IOException {
    exchange(HttpRequest.newBuilder(url).GET());
  }

  /** {@code query} is encoded already, and is added to any that the address has. */
  void post(String query, String contentType, String body) throws IOException {
    URI target =
        query.isEmpty() ? url : URI.create(url + (url.getRawQuery() == null ? "?" : "&") + query);
    exchange(
        HttpRequest.newBuilder(target)
            .header("Content-Type", contentType)
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  private void exchange(HttpRequest.Builder request) throws IOException {
    token.ifPresent(bearer -> request.header("Authorization", "Bearer " + bearer));
    int status;
    try {
      // The body is never read, since the time-out does not cover it.
      HttpResponse<InputStream> response =
          client()
              .send(
                  request.timeout(AlertChannel.TIMEOUT).build(),
                  HttpResponse.BodyHandlers.ofInputStream());
      response.body().close();
      status = response.statusCode();
    } catch (HttpTimeoutException e) {
      throw new IOException("no answer within " + AlertChannel.TIMEOUT.toSeconds() + " s", e);
    } catch (ConnectException e) {
      throw new IOException("no connection; the name is unknown, or nothing listens there", e);
    } catch (SSLException e) {
      throw new IOException(TrustedCertificates.explain(e), e);
    } catch (IOException | InterruptedException e) {
      // The exception's message may quote the server, which may quote the secret address.
      throw new IOException("the connection was lost, or the server does not speak HTTP", e);
    }
    if (status / 100 != 2) {
      throw new IOException(
          "the server answered with status "
              + status
              + (status / 100 == 3 ? ", a redirection, which is not followed" : ""));
    }
  }

  private synchronized HttpClient client() {
    if (client == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(AlertChannel.TIMEOUT);
      trust.ifPresent(builder::sslContext);
      client = builder.build();
    }
    return client;
  }
}

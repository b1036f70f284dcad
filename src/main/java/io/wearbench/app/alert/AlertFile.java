package io.wearbench.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.app.alert.MailChannel.Security;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.Value;
import io.wearbench.base.input.YamlFile;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;

/** Reads an alerts file. No error message shows a secret, and a web address counts as a secret. */
public final class AlertFile {
  private static final int MAX_RECEIVERS = 20;
  private static final double DAY_S = 86_400;
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,6}(?:[.,]\\d{1,2})?) ?([MGT])B");
  private static final Pattern TIME_OF_DAY = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)");

  private final Path path;
  private final Secrets secrets;

  private AlertFile(Path path, Map<String, String> environment) {
    this.path = path;
    this.secrets = new Secrets(path, environment);
  }

  public static AlertSettings read(Path path, Map<String, String> environment) {
    Problems problems = new Problems();
    AlertSettings settings =
        YamlFile.read(
            TextFile.read(path, YamlFile.MAX_MEGABYTES),
            problems,
            new AlertFile(path, environment)::settings);
    problems.throwIfAny();
    if (settings.channels().isEmpty() && settings.deadMan().isEmpty()) {
      throw new BadInputException(
          path, 1, "this file names no receiver of alerts", "Add 'mail', 'webhooks' or 'dead_man'");
    }
    return settings;
  }

  private AlertSettings settings(Section top) {
    Optional<SSLContext> trust =
        top.at("trust").parse(name -> TrustedCertificates.of(path.resolveSibling(name)));
    List<AlertChannel> channels = new ArrayList<>();
    top.find("mail").ifPresent(mail -> channels.addAll(mail(mail.section(), trust)));
    int hookCount = 0;
    for (Value item : limitedItems(top.at("webhooks"))) {
      Section hook = item.section();
      WebhookChannel.Format format =
          hook.at("format").oneOf(WebhookChannel.Format.class).orElse(WebhookChannel.Format.JSON);
      int number = ++hookCount;
      endpoint(hook, trust)
          .ifPresent(endpoint -> channels.add(new WebhookChannel(number, format, endpoint)));
    }
    Optional<Section> deadMan = top.find("dead_man").map(Value::section);
    return new AlertSettings(
        channels,
        deadMan.flatMap(section -> endpoint(section, trust)),
        deadMan.map(section -> seconds(section, "every", 1, 60)).orElse(60.0),
        top.find("forecast_within")
            .map(value -> value.quantity(Dimension.TIME, 0, 365 * DAY_S))
            .orElse(DAY_S / 2),
        top.at("low_disk").parse(AlertFile::bytes).orElse(1_000_000_000L),
        seconds(top, "quiet_time", 1, 1800),
        seconds(top, "long_hold", 1, 600),
        top.at("summary_at").parse(AlertFile::timeOfDay),
        top.at("time_zone").parse(AlertFile::zone).orElse(ZoneId.systemDefault()));
  }

  private List<AlertChannel> mail(Section mail, Optional<SSLContext> trust) {
    String host = mail.get("server").parse(AlertFile::host).orElse("");
    Optional<Integer> port = mail.find("port").map(value -> value.integer(1, 65_535));
    Security security =
        mail.at("security")
            .oneOf(Security.class)
            .orElse(port.equals(Optional.of(465)) ? Security.TLS : Security.STARTTLS);
    String user = mail.at("user").text();
    Optional<String> password = secrets.read(mail, "password", false, text -> text);
    if (user.isEmpty() == Secrets.isGiven(mail, "password")) {
      mail.at("user")
          .fault(
              "a login needs a user and a password",
              "Give both 'user' and 'password_env' or 'password_file', or neither");
    }
    if (security == Security.NONE && !user.isEmpty() && !isLoopback(host)) {
      mail.at("security")
          .fault("the password would cross the network unprotected", "Use starttls or tls");
    }
    Optional<InternetAddress> from = mail.get("from").parse(text -> addresses(text).get(0));
    List<InternetAddress> to =
        limitedItems(mail.get("to")).stream()
            .flatMap(item -> item.parse(AlertFile::addresses).orElse(List.of()).stream())
            .distinct()
            .toList();
    if (mail.find("to")
        .filter(value -> value.items().isEmpty() || to.size() > MAX_RECEIVERS)
        .isPresent()) {
      mail.at("to").fault("there are " + to.size() + " addresses", "Give 1 to " + MAX_RECEIVERS);
    }
    int defaultPort =
        switch (security) {
          case STARTTLS -> 587;
          case TLS -> 465;
          case NONE -> 25;
        };
    if (from.isEmpty()) {
      return List.of();
    }
    MailChannel.Server server =
        new MailChannel.Server(
            host, port.orElse(defaultPort), security, trust, from.get(), user, password.orElse(""));
    return to.stream().<AlertChannel>map(address -> new MailChannel(server, address)).toList();
  }

  private Optional<Endpoint> endpoint(Section section, Optional<SSLContext> trust) {
    Optional<URI> url = secrets.read(section, "url", true, AlertFile::url);
    if (!Secrets.isGiven(section, "url")) {
      section.at("url").fault("there is no address", "Add 'url', 'url_env' or 'url_file'");
    }
    Optional<String> token = secrets.read(section, "token", false, AlertFile::token);
    return url.map(address -> new Endpoint(address, token, trust));
  }

  private static List<Value> limitedItems(Value list) {
    if (list.items().size() > MAX_RECEIVERS) {
      list.fault("there are " + list.items().size() + " items", "Give at most " + MAX_RECEIVERS);
      return List.of();
    }
    return list.items();
  }

  private static double seconds(Section section, String key, double minS, double defaultS) {
    return section
        .find(key)
        .map(value -> value.quantity(Dimension.TIME, minS, DAY_S))
        .orElse(defaultS);
  }

  private static URI url(String text) {
    BadValueException invalid =
        new BadValueException(
            "this is not a web address",
            "Write the full address, beginning with https://, with no user, space or # in it");
    try {
      URI url = new URI(text);
      if (!text.matches("(?i)https?://.*")
          || url.getHost() == null
          || url.getPort() > 65_535
          || url.getUserInfo() != null
          || url.getFragment() != null) {
        throw invalid;
      }
      return url;
    } catch (URISyntaxException e) {
      throw invalid;
    }
  }

  private static String token(String text) {
    if (!text.matches("\\p{Graph}+")) {
      throw new BadValueException(
          "the token contains a space or a character that is not ASCII",
          "Give only the token, without 'Bearer'");
    }
    return text;
  }

  private static String host(String text) {
    if (!text.matches("[\\w.-]+|[\\p{XDigit}:]*::[\\p{XDigit}:]*")) {
      throw new BadValueException(
          "this is not a server's name",
          "Write the name alone, such as smtp.example.org, and its port under 'port'");
    }
    return text;
  }

  private static boolean isLoopback(String host) {
    return host.matches("(?i)localhost|127(\\.\\d+){3}|::1");
  }

  /** Accepts commas and semicolons between addresses, because mail programs use both. */
  private static List<InternetAddress> addresses(String text) {
    BadValueException invalid =
        new BadValueException(
            Words.quote(text) + " is not a mail address", "Write it as name@example.org");
    try {
      List<InternetAddress> addresses = new ArrayList<>();
      for (InternetAddress address : InternetAddress.parse(text.replace(';', ','), true)) {
        address.validate();
        addresses.add(
            new InternetAddress(address.getAddress(), address.getPersonal(), UTF_8.name()));
      }
      if (addresses.isEmpty() || !Words.printable(text).equals(text)) {
        throw invalid;
      }
      return addresses;
    } catch (AddressException | UnsupportedEncodingException e) {
      throw invalid;
    }
  }

  private static long bytes(String text) {
    Matcher size = SIZE.matcher(text);
    if (!size.matches()) {
      throw new BadValueException(
          Words.quote(text) + " is not a size", "Write it as 500 MB or 2 GB");
    }
    return Math.round(
        Double.parseDouble(size.group(1).replace(',', '.'))
            * Math.pow(1000, 2 + "MGT".indexOf(size.group(2).toUpperCase(Locale.ROOT))));
  }

  private static LocalTime timeOfDay(String text) {
    Matcher time = TIME_OF_DAY.matcher(text);
    if (!time.matches()) {
      throw new BadValueException(
          Words.quote(text) + " is not a time of day", "Write it as 07:30, on the 24-hour clock");
    }
    return LocalTime.of(Integer.parseInt(time.group(1)), Integer.parseInt(time.group(2)));
  }

  private static ZoneId zone(String text) {
    try {
      Set<String> zones = ZoneId.getAvailableZoneIds();
      return ZoneId.of(zones.stream().filter(text::equalsIgnoreCase).findFirst().orElse(text));
    } catch (DateTimeException e) {
      throw new BadValueException(
          Words.quote(text) + " is not a time zone", "Write it as Europe/Berlin or UTC");
    }
  }
}

package io.wearbench.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Rotated logs in a run's folder. A slow disk loses log lines; it never holds up their writer. */
public final class RunLog implements AutoCloseable {
  private static final String FILE_SIZE = "10MB";
  private static final int OLD_FILES = 4;
  private static final int WAITING_LINES = 8192;

  private final boolean traffic;
  private Path folder;

  RunLog(Path folder, boolean traffic) {
    this.traffic = traffic;
    this.folder = folder;
    open();
  }

  /** Starts the logs again if their folder has moved, or the log has been deleted. */
  synchronized void follow(Path place) {
    if (!place.equals(folder) || !Files.exists(place.resolve("wearbench.log"))) {
      folder = place;
      silence();
      open();
    }
  }

  private void open() {
    LoggerContext context = context();
    attach(context.getLogger(Logger.ROOT_LOGGER_NAME), folder, "wearbench", Level.INFO);
    // A client could fill the log through these, and with its own words.
    List.of("org.eclipse.jetty", "io.javalin")
        .forEach(name -> context.getLogger(name).setLevel(Level.OFF));
    if (traffic) {
      attach(context.getLogger("traffic"), folder, "traffic", Level.DEBUG);
    }
  }

  /** Outside a run there is no log. */
  public static synchronized void silence() {
    context().reset();
    context().getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
  }

  @Override
  public void close() {
    silence();
  }

  private static synchronized void attach(Logger logger, Path folder, String name, Level level) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context());
    encoder.setCharset(UTF_8);
    encoder.setPattern("%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %level %logger{0}: %msg%n");
    encoder.start();

    RollingFileAppender<ILoggingEvent> file = new RollingFileAppender<>();
    file.setContext(context());
    file.setFile(folder.resolve(name + ".log").toString());
    file.setEncoder(encoder);
    FixedWindowRollingPolicy rolling = new FixedWindowRollingPolicy();
    rolling.setContext(context());
    rolling.setParent(file);
    rolling.setFileNamePattern(folder.resolve(name).toString().replace("%", "\\%") + ".%i.log");
    rolling.setMaxIndex(OLD_FILES);
    rolling.start();
    SizeBasedTriggeringPolicy<ILoggingEvent> trigger = new SizeBasedTriggeringPolicy<>();
    trigger.setContext(context());
    trigger.setMaxFileSize(FileSize.valueOf(FILE_SIZE));
    trigger.start();
    file.setRollingPolicy(rolling);
    file.setTriggeringPolicy(trigger);
    file.start();

    AsyncAppender queue = new AsyncAppender();
    queue.setContext(context());
    queue.setNeverBlock(true);
    queue.setQueueSize(WAITING_LINES);
    queue.setDiscardingThreshold(0);
    queue.addAppender(file);
    queue.start();
    logger.addAppender(queue);
    logger.setAdditive(false);
    logger.setLevel(level);
  }

  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  private static LoggerContext context() {
    // While another thread sets SLF4J up, under this lock, it hands out a stand-in.
    synchronized (LoggerFactory.class) {
      return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
  }
}

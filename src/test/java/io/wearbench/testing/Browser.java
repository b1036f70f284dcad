package io.wearbench.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, as it is found on the PATH. */
public final class Browser implements AutoCloseable {
  public final ChromeDriver driver;

  public Browser(Path profile) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,2400",
                "--user-data-dir=" + profile,
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Waits until the element is visible and enabled, and then clicks it. */
  public void click(String selector) {
    Wearbench.await(
        selector,
        () ->
            (Boolean)
                driver.executeScript(
                    "const e = document.querySelector(arguments[0]); return !!e && !e.disabled &&"
                        + " e.checkVisibility()",
                    selector));
    find(selector).click();
  }

  public void type(String selector, CharSequence... keys) {
    click(selector);
    find(selector).clear();
    find(selector).sendKeys(keys);
  }

  /** Finds and reads the element in one step, because the page may replace it at any time. */
  public String text(String selector) {
    return (String)
        driver.executeScript(
            "return document.querySelector(arguments[0])?.textContent ?? ''", selector);
  }

  public void awaitText(String selector, String part) {
    Wearbench.await("'" + part + "' in " + selector, () -> text(selector).contains(part));
  }

  /** The number of x values at which a chart has readings. */
  public int points(String chart) {
    return ((Number)
            driver.executeScript(
                "return Number(document.querySelector(arguments[0])?.dataset.points ?? 0)",
                "figure[data-key=" + chart + "]"))
        .intValue();
  }

  /** Script errors and violations of the page's security policy. Failed requests are left out. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("Failed to load resource"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static File onPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () -> new AssertionError(name + " is not on the PATH; scripts/test installs it"));
  }
}

package io.wearbench.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** Serves the page's own files and those of uPlot from the jar. */
final class Assets {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");

  private Assets() {}

  static void send(Context request, String name) throws IOException {
    String path =
        switch (name) {
          case "uplot.js" -> UPLOT + "uPlot.iife.min.js";
          case "uplot.css" -> UPLOT + "uPlot.min.css";
          default -> "/io/wearbench/web/" + name;
        };
    try (InputStream in =
        name.matches("[a-z]+\\.(html|js|css)") ? Assets.class.getResourceAsStream(path) : null) {
      if (in == null) {
        throw new HttpError(404, "There is no such file.");
      }
      request
          .contentType(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8")
          .result(in.readAllBytes());
    }
  }
}

package io.wearbench.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.wearbench.app.run.RunView;
import io.wearbench.data.database.RunTables;
import io.wearbench.data.export.CsvExport;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** Serves the report and the run's tables as files to save. */
record Downloads(RunView run) {
  Context send(Context request) throws IOException {
    String name = request.pathParam("name");
    String table = name.replaceFirst("\\.csv$", "");
    if (name.equals("report.html")) {
      HttpError.throwUnlessIndexed(run);
      attach(request, name, "text/html").outputStream().write(run.report().getBytes(UTF_8));
    } else if (!table.equals(name) && RunTables.NAMES.contains(table)) {
      try (RunTables tables = RunTables.open(run.folder())) {
        Writer out =
            new OutputStreamWriter(
                attach(request, name, "text/csv").res().getOutputStream(), UTF_8);
        CsvExport.write(tables.table(table), out, false);
        out.flush();
      }
    } else {
      throw new HttpError(404, "There is no such download.");
    }
    return request;
  }

  private Context attach(Context request, String name, String type) {
    String prefix = run.folder().name().replaceAll("[^A-Za-z0-9]+", "-");
    return request
        .contentType(type + "; charset=utf-8")
        .header("Content-Disposition", "attachment; filename=\"" + prefix + "-" + name + "\"");
  }
}

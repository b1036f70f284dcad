package io.wearbench.web;

import io.wearbench.app.run.RunHealth;
import io.wearbench.app.run.RunView;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.data.database.RunTables;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.report.status.RunStatus;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The top of the page: what {@code status --json} gives, and the state of the bench. */
record StatusData(RunView run) {
  JsonObject json() {
    RunHealth health = run.health();
    RunStatus status = health.status();
    RunHealth.Verdict verdict = health.verdict();
    Optional<RunHealth.Bench> bench = health.bench();
    List<RunHealth.Gauge> sensors = bench.map(RunHealth.Bench::sensors).orElse(List.of());
    ChartIndex index = run.traces().index();
    JsonObject json = new JsonObject();
    status.json().forEach(json::put);
    return json.put("url", run.url())
        .put("run", run.folder().name())
        .put("started", Instant.ofEpochMilli(status.run().epochMs()).toString())
        .put("part_number", status.run().partNumber())
        .put("level", Words.key(verdict.level()))
        .put("title", verdict.title())
        .put("detail", verdict.detail())
        .put("live", bench.isPresent())
        .put("in_time", status.agesInSeconds())
        .put("virtual_clock", run.folder().manifest().virtualClock())
        .put("data_age_s", health.dataAgeS())
        .put("disk_free_bytes", health.freeBytes())
        .put("interlocks", items(bench.map(RunHealth.Bench::interlocks)))
        .put("instruments", items(bench.map(RunHealth.Bench::instruments)))
        .put("sensors", sensors.stream().map(StatusData::sensor).toList())
        .put("alerts", run.alerts())
        .put("table", status.table())
        .put("tables", RunTables.NAMES)
        .put("damage", run.faults())
        .put("version", index.version())
        .put(
            "events",
            index.recentEvents().counts().values().stream().mapToLong(count -> count).sum());
  }

  private static List<JsonObject> items(Optional<List<RunHealth.Item>> items) {
    return items.orElse(List.of()).stream().map(StatusData::item).toList();
  }

  private static JsonObject item(RunHealth.Item item) {
    return new JsonObject()
        .put("name", item.name())
        .put("fault", item.fault())
        .put("age_s", item.ageS());
  }

  private static JsonObject sensor(RunHealth.Gauge sensor) {
    return new JsonObject()
        .put("name", sensor.name())
        .put("value", sensor.value())
        .put("unit", sensor.dimension().unit())
        .put("age_s", sensor.ageS());
  }
}

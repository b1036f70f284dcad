package io.wearbench.web;

import io.wearbench.input.Words;
import io.wearbench.report.Status;
import io.wearbench.report.Vitals;
import io.wearbench.store.RunTables;
import io.wearbench.trace.Chronicle;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The top of the page: what {@code status --json} gives, and the state of the bench. */
record StatusData(Watched run) {
  Fields json() {
    Vitals vitals = run.vitals();
    Status status = vitals.status();
    Vitals.Verdict verdict = vitals.verdict();
    Optional<Vitals.Bench> bench = vitals.bench();
    Chronicle chronicle = run.traces().chronicle();
    Fields json = new Fields();
    status.json().forEach(json::put);
    return json.put("url", run.url())
        .put("run", run.folder().name())
        .put("started", Instant.ofEpochMilli(status.run().epochMs()).toString())
        .put("part_number", status.run().partNumber())
        .put("level", Words.key(verdict.level()))
        .put("title", verdict.title())
        .put("detail", verdict.detail())
        .put("live", bench.isPresent())
        .put("in_time", status.isInTime())
        .put("virtual_clock", run.folder().manifest().virtualClock())
        .put("data_age_s", vitals.dataAgeS())
        .put("disk_free_bytes", vitals.freeBytes())
        .put("interlocks", items(bench.map(Vitals.Bench::interlocks)))
        .put("instruments", items(bench.map(Vitals.Bench::instruments)))
        .put(
            "sensors",
            bench.map(Vitals.Bench::sensors).orElse(List.of()).stream()
                .map(
                    gauge ->
                        new Fields()
                            .put("name", gauge.name())
                            .put("value", gauge.value())
                            .put("unit", gauge.dimension().unit())
                            .put("age_s", gauge.ageS()))
                .toList())
        .put("alerts", run.alerts())
        .put("table", status.table())
        .put("tables", RunTables.NAMES)
        .put("damage", run.faults())
        .put("version", chronicle.version())
        .put("events", chronicle.log().counts().values().stream().mapToLong(count -> count).sum());
  }

  private static List<Fields> items(Optional<List<Vitals.Item>> items) {
    return items.orElse(List.of()).stream()
        .map(
            item ->
                new Fields()
                    .put("name", item.name())
                    .put("fault", item.fault())
                    .put("age_s", item.ageS()))
        .toList();
  }
}

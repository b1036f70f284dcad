package io.wearbench.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;

import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.report.charts.MissionCharts;
import j2html.tags.DomContent;
import java.util.Map;

/** The pages of a lot's report on its life in the field. */
record MissionSection(MissionStudy study) {
  DomContent html() {
    return div(
            h1("Life in the field"),
            p(
                "This is an estimate from a model and from profiles of the load, and it is not part"
                    + " of the verdict. B10 is the age by which 10 % have failed. A damage of 1 is"
                    + " the model's characteristic life."),
            Html.facts(Map.of("Model", study.model().source())),
            each(
                new MissionTables(study).all(),
                table -> section(h2(table.title()), Html.grid(table.rows()))),
            section(
                h2("What this assumes"),
                Html.bullets(study.assumptions()),
                Html.warnings(study.warnings())),
            Html.charts(new MissionCharts(study).all()))
        .withClass("run");
  }
}

package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.DeviceForecast;
import io.wearbench.analysis.forecast.Moment;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.score.Backtest;
import io.wearbench.report.charts.ForecastCharts;
import java.io.IOException;
import java.util.List;

/** A table or a run, ready to be forecast. */
interface Study {
  /** The units whose forecasts can be scored, and what may be learnt besides from them. */
  record Trials(List<Backtest.Subject> subjects, History history) {}

  ModelKind usualModel();

  Forecaster model(ModelKind kind);

  /** The unit of the remaining life, or empty if it is the table's own. */
  String lifeUnit();

  /** The names of the tables and runs that are learnt from. */
  List<String> sources();

  Moment moment(String typed);

  List<DeviceForecast> forecasts(Forecaster model, List<Moment> moments) throws IOException;

  Trials trials() throws IOException;

  ForecastCharts.Paths paths();
}

package io.wearbench.app.run;

import io.wearbench.app.alert.AlertChoice;

/** The choices that apply both to a new run and to a resumed one. */
public record RunOptions(
    boolean exitOnTrip, boolean logTraffic, AlertChoice alerts, DashboardHost dashboard) {}

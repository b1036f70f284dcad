package io.wearbench.data.records;

/** One thing that a run records. */
public sealed interface Entry
    permits RunStarted,
        CycleDone,
        Readout,
        BaselineFixed,
        DeviceEnded,
        RunEvent,
        ForecastMade,
        DeviceJoined,
        StressLogged,
        Curve,
        Measured,
        Amended,
        Imported,
        CurrentFixed,
        DeviceLabelled,
        Acceptance {
  long epochMs();
}

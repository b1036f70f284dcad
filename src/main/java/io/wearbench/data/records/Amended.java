package io.wearbench.data.records;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The run goes on by another campaign file.
 *
 * @param campaign that file's text
 * @param calibration the text of the calibration file that it names, or null
 * @param devicesBefore how many devices the run has had until now
 * @param changes each setting that differs, in words
 * @param runInAgain the devices whose cycles need a new baseline
 */
public record Amended(
    long epochMs,
    String campaign,
    @Nullable String calibration,
    int devicesBefore,
    List<String> added,
    List<String> changes,
    List<String> runInAgain,
    PlannedEnd planned)
    implements Entry {}

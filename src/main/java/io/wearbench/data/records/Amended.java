package io.wearbench.data.records;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The run continues with an edited campaign file.
 *
 * @param campaign the text of the new campaign file
 * @param calibration the text of the calibration file that the campaign names, or null
 * @param devicesBefore the number of devices in the run before this amendment
 * @param changes a description of each setting that has changed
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

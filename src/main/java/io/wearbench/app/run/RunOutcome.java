package io.wearbench.app.run;

import io.wearbench.data.folder.RunFolder;
import io.wearbench.report.status.RunStatus;
import java.util.List;
import java.util.Optional;

/**
 * How a session ended.
 *
 * @param safetyProblems why the bench is not known to be safe; empty if it is
 * @param writeFailure present if the last entries are not in the journal, with the cause
 * @param leftAlone whether {@code resume --if-interrupted} found nothing to continue
 */
public record RunOutcome(
    RunFolder folder,
    RunStatus status,
    List<String> safetyProblems,
    Optional<String> writeFailure,
    boolean leftAlone) {}

package io.wearbench.alert;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * Who is told what. docs/alerts.md has the file's keys.
 *
 * @param forecastWithinS zero for no such alerts
 * @param quietS holds that are closer than this count as one
 * @param longHoldS a hold that lasts this long is told again
 */
public record AlertPlan(
    List<Channel> channels,
    Optional<Endpoint> deadMan,
    double pingEveryS,
    double forecastWithinS,
    long lowDiskBytes,
    double quietS,
    double longHoldS,
    Optional<LocalTime> summaryAt,
    ZoneId zone) {}

package io.wearbench.cli;

import picocli.CommandLine.Command;

@Command(
    name = "plan",
    description = "Plans a test's stress or its size.",
    subcommands = {PlanStressCommand.class, PlanSizeCommand.class})
final class PlanCommand {}

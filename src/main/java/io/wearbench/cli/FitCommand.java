package io.wearbench.cli;

import picocli.CommandLine.Command;

@Command(
    name = "fit",
    description = "Fits a model of degradation, and prints its parameters.",
    subcommands = {FitGammaCommand.class, FitWienerCommand.class, FitArimaCommand.class})
final class FitCommand {}

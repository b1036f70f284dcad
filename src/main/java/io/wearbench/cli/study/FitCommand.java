package io.wearbench.cli.study;

import picocli.CommandLine.Command;

@Command(
    name = "fit",
    description = "Fits a model of degradation, and prints its parameters.",
    subcommands = {FitGammaCommand.class, FitWienerCommand.class, FitArimaCommand.class})
public final class FitCommand {}

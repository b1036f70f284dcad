/** The commands. Each reads its options, calls the package app, and prints the result. */
package io.wearbench.cli;

/** What all commands share: output, exit statuses, signals and the options for tables. */
package io.wearbench.cli.terminal;

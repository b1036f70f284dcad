/** What every command shares: its output, its exit status, and the values that people type. */
package io.wearbench.cli.terminal;

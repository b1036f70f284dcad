/** The commands that forecast and fit, from runs or tables. */
package io.wearbench.cli.study;

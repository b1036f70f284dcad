/** The commands that turn a run or a file into other files. */
package io.wearbench.cli.data;

/** A run's folder: its files, its lock, its checkpoints, and its repair while the run is live. */
package io.wearbench.data.folder;

/** Reads what a run's folder holds: its campaign, its rig and its recorded state. */
package io.wearbench.app.stored;

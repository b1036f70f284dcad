/** The real bench: its rig file, links, drivers, instruments and safety. */
package io.wearbench.bench;

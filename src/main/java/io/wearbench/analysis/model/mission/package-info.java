/** Life in the field: rainflow counting, and the damage that a stress law gives each cycle. */
package io.wearbench.analysis.model.mission;

/** Particle filters on an exponential rise, with a settling start, steps and a knee. */
package io.wearbench.analysis.model.particle;

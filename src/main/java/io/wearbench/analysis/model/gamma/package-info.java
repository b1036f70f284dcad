/**
 * The gamma state-space model of Zhao et al. (doi:10.1109/TIM.2021.3054429). Wear only grows, at a
 * scale that differs between devices, and is read with noise at uneven times.
 */
package io.wearbench.analysis.model.gamma;

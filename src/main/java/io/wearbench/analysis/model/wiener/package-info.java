/** The nonlinear Wiener process of Li et al., doi:10.21595/jme.2026.25806. */
package io.wearbench.analysis.model.wiener;

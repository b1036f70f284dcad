/** Distributions of life, fitted to censored data by maximum likelihood, and their intervals. */
package io.wearbench.analysis.model.life;

/** How good a model's forecasts would have been, on units whose end is known. */
package io.wearbench.analysis.model.score;

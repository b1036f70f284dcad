/** Scores a model's forecasts on devices whose end of life is known. */
package io.wearbench.analysis.model.score;

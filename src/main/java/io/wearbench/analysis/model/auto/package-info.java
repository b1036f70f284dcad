/** The default model, which learns the shape of wear and the length of life from other units. */
package io.wearbench.analysis.model.auto;

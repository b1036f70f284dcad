/** The default model, which learns the shape of wear and the length of life from other devices. */
package io.wearbench.analysis.model.auto;

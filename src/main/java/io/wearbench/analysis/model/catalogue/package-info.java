/** The forecasters by name. A new forecaster is listed here, and nowhere outside {@code model}. */
package io.wearbench.analysis.model.catalogue;

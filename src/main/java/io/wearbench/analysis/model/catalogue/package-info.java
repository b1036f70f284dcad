/** The forecasters by name. A new one is listed here, and nowhere outside {@code model}. */
package io.wearbench.analysis.model.catalogue;

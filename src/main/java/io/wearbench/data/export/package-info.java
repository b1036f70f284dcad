/** Tables on their way out: which rows, and the formats that they are written in. */
package io.wearbench.data.export;

/** Users' text files: decoding, YAML with line numbers, quantities with units, and their faults. */
package io.wearbench.base.input;

/** Reads users' text files: decoding, YAML with line numbers, quantities with units, and faults. */
package io.wearbench.base.input;

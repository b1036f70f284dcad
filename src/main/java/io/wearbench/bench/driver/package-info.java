/** Driver files: what each role asks of an instrument, and how one model does it. */
package io.wearbench.bench.driver;

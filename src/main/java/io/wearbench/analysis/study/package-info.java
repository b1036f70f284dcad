/** Studies of life, drift and ambient temperature in finished tests, with their warnings. */
package io.wearbench.analysis.study;

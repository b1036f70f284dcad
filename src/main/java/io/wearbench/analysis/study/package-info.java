/** What finished tests say: studies of life, drift and ambient, with their warnings and charts. */
package io.wearbench.analysis.study;

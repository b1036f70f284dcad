/**
 * The models, for other programs: {@link RemainingLife} forecasts one device's life from its
 * readings, {@link LifeDistribution} fits a distribution to many devices' lives, and {@link
 * MissionLife} turns that fit into years in an application.
 *
 * <p>Later versions add to this package and break nothing in it, though a better model may give
 * other numbers. Every other package is internal.
 *
 * <p>Results are immutable and may be shared between threads; builders may not. Arrays are copied.
 * A bad argument, null and NaN included, throws {@link IllegalArgumentException}.
 */
package io.wearbench.api;

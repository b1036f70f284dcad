/** What a user can do with Wearbench. This is the one place that wires the other parts together. */
package io.wearbench.app;

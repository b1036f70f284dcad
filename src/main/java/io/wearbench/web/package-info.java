/** The dashboard's server. Its page is in {@code src/main/web}. */
package io.wearbench.web;

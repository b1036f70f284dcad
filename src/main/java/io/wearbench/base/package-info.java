/** What every other package needs: words for messages, JSON, and the files in the jar. */
package io.wearbench.base;

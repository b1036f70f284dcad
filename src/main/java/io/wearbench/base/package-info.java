/** What every other package needs: text for messages, JSON, and the files in the jar. */
package io.wearbench.base;

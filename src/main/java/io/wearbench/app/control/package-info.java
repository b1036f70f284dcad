/**
 * How another terminal reaches a running controller: files in a folder that only its owner can
 * enter.
 */
package io.wearbench.app.control;

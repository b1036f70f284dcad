/** Turns the files of profiles, of a model and of a part into a life in the field. */
package io.wearbench.app.mission;

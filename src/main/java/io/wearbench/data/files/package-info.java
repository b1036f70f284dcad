/** Durable writes, file locks and temporary files. These classes know nothing about runs. */
package io.wearbench.data.files;

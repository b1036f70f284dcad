/** Tables on their way in: users' text, workbooks and instruments' files. {@code export} writes. */
package io.wearbench.data.tables;

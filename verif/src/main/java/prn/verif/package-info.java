/** Checking a GVT algorithm from Java. */
@NullMarked
package prn.verif;

import org.jspecify.annotations.NullMarked;

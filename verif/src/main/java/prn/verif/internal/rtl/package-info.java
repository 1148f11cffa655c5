/** The loads under which {@code prn cosim} compares RTL with the model. */
@NullMarked
package prn.verif.internal.rtl;

import org.jspecify.annotations.NullMarked;

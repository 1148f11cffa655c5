/** The loads under which {@code prn cosim} holds RTL to the model. */
@NullMarked
package prn.verif.internal.rtl;

import org.jspecify.annotations.NullMarked;

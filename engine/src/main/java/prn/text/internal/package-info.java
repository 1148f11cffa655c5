/** Text formats that several commands share. */
@NullMarked
package prn.text.internal;

import org.jspecify.annotations.NullMarked;

/** What is known of a finished run. */
@NullMarked
package prn.engine.internal.result;

import org.jspecify.annotations.NullMarked;

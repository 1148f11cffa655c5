/** Loads the models and algorithms that users write. */
@NullMarked
package prn.cli.internal.code;

import org.jspecify.annotations.NullMarked;

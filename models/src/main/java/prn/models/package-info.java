/** The built-in models. */
@NullMarked
package prn.models;

import org.jspecify.annotations.NullMarked;

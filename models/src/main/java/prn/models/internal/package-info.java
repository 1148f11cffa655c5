/** The built-in models. They use the public model API alone. */
@NullMarked
package prn.models.internal;

import org.jspecify.annotations.NullMarked;

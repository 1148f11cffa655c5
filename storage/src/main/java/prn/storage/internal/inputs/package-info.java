/** Events from outside the model, as JSON: in a request, and in the file that repeats a live run. */
@NullMarked
package prn.storage.internal.inputs;

import org.jspecify.annotations.NullMarked;

/** The file that takes the records which a model emits. */
@NullMarked
package prn.storage.internal.output;

import org.jspecify.annotations.NullMarked;

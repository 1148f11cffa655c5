/** The engine that runs on real threads. */
@NullMarked
package prn.engine.internal.threads;

import org.jspecify.annotations.NullMarked;

/**
 * Checks a GVT algorithm on the shipped classes, under schedules that it chooses. Start at {@link
 * prn.verif.internal.Verifier}.
 */
@NullMarked
package prn.verif.internal;

import org.jspecify.annotations.NullMarked;

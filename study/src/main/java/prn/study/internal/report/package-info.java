/** HTML reports, and their charts. */
@NullMarked
package prn.study.internal.report;

import org.jspecify.annotations.NullMarked;

/** JMH benchmarks, and the means to time another process beside ours. */
@NullMarked
package prn.bench.internal;

import org.jspecify.annotations.NullMarked;

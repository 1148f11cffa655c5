package prn.sim;

/**
 * What a run's committed calls of {@link Lp#observe} or {@link Lp#level} come to. For a level, all but the count, the
 * minimum and the maximum are weighted by time, and are NaN if no time has passed.
 *
 * @param count the number of calls
 * @param sd the sample's standard deviation; for a level, that over time
 * @param p50 the median, rounded towards 0 by less than 0.1%, as is {@code p99}
 */
public record Statistic(long count, double mean, double sd, double min, double max, double p50, double p99) {}

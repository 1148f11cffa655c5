package prn.study.internal.results;

import prn.text.internal.Formats;

/** How a quantity is shown. */
public enum Unit {
    NS,
    NUMBER,
    FRACTION,
    PER_SECOND;

    public String format(double value) {
        return switch (this) {
            case NS -> value == 0 ? "0" : Formats.time(value);
            case NUMBER -> Formats.number(value);
            case FRACTION -> Formats.percent(value);
            case PER_SECOND -> Formats.rate(value);
        };
    }
}

package prn.storage.internal.inputs;

import java.util.OptionalLong;
import prn.host.internal.Input;
import prn.text.internal.JsonObject;

/** A request to inject an event. Without a time, the event is injected at the earliest safe time. */
public record InjectionRequest(int lp, int kind, long value, long extra, OptionalLong time) {
    /**
     * Parses a request for a model of {@code lps} LPs, or throws an {@link IllegalArgumentException} that names the bad
     * key.
     */
    public static InjectionRequest of(JsonObject json, int lps) {
        json.requireOnly("lp", "kind", "value", "extra", "time");
        return new InjectionRequest(
                json.whole("lp", 0, lps - 1),
                json.has("kind") ? json.whole("kind", Integer.MIN_VALUE, Integer.MAX_VALUE) : 0,
                json.has("value") ? json.whole("value") : 0,
                json.has("extra") ? json.whole("extra") : 0,
                json.has("time") ? OptionalLong.of(json.whole("time")) : OptionalLong.empty());
    }

    public Input at(long tick, int rank) {
        return new Input(tick, lp, kind, value, extra, rank);
    }
}

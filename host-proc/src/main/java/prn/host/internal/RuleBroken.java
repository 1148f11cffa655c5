package prn.host.internal;

/** Unwinds a handler that misused the model API. The message completes "LP 3, at time 7, …". */
public final class RuleBroken extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RuleBroken(String whatTheLpDid) {
        super(whatTheLpDid);
    }
}

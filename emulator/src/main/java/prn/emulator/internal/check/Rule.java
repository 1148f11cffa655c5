package prn.emulator.internal.check;

/** The likely causes of a difference, each with its remedy. */
enum Rule {
    SHALLOW_COPY("a shallow copy: copy() must copy every list, array and object that can change"),
    INCOMPLETE_COPY("an incomplete copy: copy() must carry over every field"),
    FINGERPRINT("an incomplete copy, or a fingerprint() that depends on which object it is, as Object.hashCode() does"),
    FIELD("a field that changes: keep all that changes in an LP's words or state"),
    FIELD_OR_RANDOM(
            "a field that changes, or a random number from elsewhere: draw from the Lp, and keep the rest in its state"),
    RANDOM("a random number from elsewhere, or the time of day: draw from the Lp"),
    HASH_ORDER("iteration over a hashed set or map, whose order differs in a copy: use a sorted or a linked one;"
            + " or else a random number from elsewhere"),
    OUTPUT("output from an event that may be undone: print it in lp.onCommit"),
    LATE_READ("a commit action that reads the LP's state, which has moved on by then: copy the values first"),
    KEPT("keeping an argument of handle(), which stands for other events later: keep its values"),
    HIDDEN(
            "a field that changes in start() or in a commit action, a copy that behaves differently, or a random number from elsewhere");

    private final String advice;

    Rule(String advice) {
        this.advice = advice;
    }

    /** Returns the complaint, worded to follow "LP 3, at time 7, …". */
    String brokenIn(String event, String what) {
        return "fails --check in " + event + ": " + what + ". The likely cause is " + advice;
    }
}

package prn.verif.internal.world;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What can be checked. The names in the descriptions are those of TR-93-07. */
public enum Claim {
    CRITERION_1(Kind.OUTCOME, "Criterion 1: computed GVT never exceeds true GVT"),
    CRITERION_2(Kind.OUTCOME, "Criterion 2: computed GVT advances when true GVT does"),
    RESULTS(Kind.OUTCOME, "the committed results are the sequential run's"),
    NO_EXCEPTION(Kind.OUTCOME, "no step throws"),
    NO_LIVELOCK(Kind.OUTCOME, "no livelock: under a fair schedule, work comes to something"),
    NO_ROLLBACK(Kind.OUTCOME, "a conservative run undoes nothing"),
    NON_DECREASING(Kind.MECHANISM, "7.1: computed GVT never decreases"),
    TRACKS(Kind.MECHANISM, "7.2: computed GVT is always the time of some event"),
    CONVERGES(Kind.MECHANISM, "7.3: when hosts pause, computed GVT reaches true GVT"),
    LEMMA_2(Kind.MECHANISM, "Lemma 2: some port presents a time no later than true GVT"),
    LEMMA_4(Kind.MECHANISM, "Lemma 4: every message is acknowledged"),
    P1(Kind.MECHANISM, "P1: nothing from host to auxiliary processor is lost"),
    P2(Kind.MECHANISM, "P2: the output is the reduction of whole state vectors"),
    P3(Kind.MECHANISM, "P3: a reduction begins in every input cycle"),
    P4(Kind.MECHANISM, "P4: a reduction takes one reduction cycle"),
    P5(Kind.MECHANISM, "P5: every loop of an auxiliary processor reads the output"),
    P6(Kind.MECHANISM, "P6: no entry waits in the FIFO for ever"),
    P7(Kind.MECHANISM, "P7: an event's clock enters the FIFO before the event runs"),
    P8(Kind.MECHANISM, "P8: a SENT_MSG lowers the unreceived time"),
    P9(Kind.MECHANISM, "P9: an acknowledgment raises the unreceived time"),
    P10(Kind.MECHANISM, "P10: the unreceived time is the least outstanding one"),
    P11(Kind.MECHANISM, "P11: a message counts until its acknowledgment is seen"),
    P12(Kind.MECHANISM, "P12: the clock comes down before a message is acknowledged"),
    P13(Kind.MECHANISM, "P13: the earliest acknowledgment is selected"),
    P14(Kind.MECHANISM, "P14: a sender echoes exactly the acknowledgment that it sees"),
    P15(Kind.MECHANISM, "P15: an acknowledgment stays until its echo is seen"),
    LITERAL_TRACKS(Kind.LITERAL, "7.2 as worded: computed GVT takes only values that true GVT has had"),
    LITERAL_P7(Kind.LITERAL, "P7 as worded: the port's clock is an event's time when the event runs"),
    LITERAL_P8(Kind.LITERAL, "P8 and P11 as worded: the port's unreceived time covers a message when it is sent"),
    LITERAL_P14(Kind.LITERAL, "P9 and P14 as worded: a sender takes every acknowledgment that it sees");

    /** Why a claim matters. */
    public enum Kind {
        /** A user would come to harm. */
        OUTCOME,
        /** The proof rests on it. */
        MECHANISM,
        /** The paper's wording, which does not hold for AFA2P. Checked only on request. */
        LITERAL
    }

    private final Kind kind;
    private final String description;

    Claim(Kind kind, String description) {
        this.kind = kind;
        this.description = description;
    }

    public static Set<Claim> of(Kind... kinds) {
        return Arrays.stream(values())
                .filter(claim -> List.of(kinds).contains(claim.kind))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Claim.class)));
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }

    /** Returns whether a violation shows as a run that makes no progress, rather than as a wrong step. */
    public boolean isAboutProgress() {
        return this == CRITERION_2 || this == CONVERGES || this == LEMMA_4 || this == NO_LIVELOCK;
    }
}

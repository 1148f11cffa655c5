package prn.storage.internal.journal;

import static prn.storage.internal.journal.Field.A;
import static prn.storage.internal.journal.Field.B;
import static prn.storage.internal.journal.Field.C;
import static prn.storage.internal.journal.Field.CONTROL;
import static prn.storage.internal.journal.Field.LP;
import static prn.storage.internal.journal.Field.MARK;
import static prn.storage.internal.journal.Field.PEER;
import static prn.storage.internal.journal.Field.SEQUENCE;
import static prn.storage.internal.journal.Field.TAG;
import static prn.storage.internal.journal.Field.TIME;

import java.util.List;

/** The kinds of record, with the code and the fields under which each is stored. Both are fixed for good. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum Kind {
    HOLDING(1, TIME),
    GVT_READ(2, TIME),
    SENT_EVENT(3, PEER, TIME, SEQUENCE, LP, MARK),
    SENT_ANTIMESSAGE(4, PEER, TIME, SEQUENCE, LP, MARK),
    SENT_CONTROL(5, PEER, CONTROL, A, B, C),
    RECEIVED_EVENT(6, PEER, TIME, SEQUENCE, LP, MARK),
    RECEIVED_ANTIMESSAGE(7, PEER, TIME, SEQUENCE, LP, MARK),
    RECEIVED_CONTROL(8, PEER, CONTROL, A, B, C),
    ENQUEUED_NEW_CLOCK(9, PEER, TIME, SEQUENCE),
    ENQUEUED_SENT_MSG(10, PEER, TIME, SEQUENCE),
    ENQUEUED_RCVD_MSG(11, PEER, TIME, SEQUENCE),
    DEQUEUED_NEW_CLOCK(12, PEER, TIME, SEQUENCE),
    DEQUEUED_SENT_MSG(13, PEER, TIME, SEQUENCE),
    DEQUEUED_RCVD_MSG(14, PEER, TIME, SEQUENCE),
    GVT_WRITTEN(15, TIME),
    ACK_COMPLETED(16, TAG),
    ACK_PREEMPTED(17),
    VECTOR_WRITTEN(18),
    VECTOR_READ(19);

    static final int MAX_FIELDS = 5;
    static final int CODES = 20;

    final int code;
    private final List<Field> fields;

    Kind(int code, Field... fields) {
        this.code = code;
        this.fields = List.of(fields);
    }

    public List<Field> fields() {
        return fields;
    }

    public boolean isVector() {
        return this == VECTOR_WRITTEN || this == VECTOR_READ;
    }
}

package prn.storage.internal.audit;

import java.util.List;
import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.JournalRecord;

/** Follows the records of a run. It keeps what is under way, such as messages in flight, and no history. */
interface Checker {
    void accept(JournalRecord record);

    /** Judges what only the end of a run can show, and returns all its checks. */
    List<Check> finish(Extent extent);
}

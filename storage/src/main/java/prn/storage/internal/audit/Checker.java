package prn.storage.internal.audit;

import java.util.List;
import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.JournalRecord;

/**
 * Checks the records of a run as they are read. It keeps only what is under way, such as messages in flight, and no
 * history.
 */
interface Checker {
    void accept(JournalRecord record);

    /** Judges what only the end of a run can show, and returns all its checks. */
    List<Check> finish(Extent extent);
}

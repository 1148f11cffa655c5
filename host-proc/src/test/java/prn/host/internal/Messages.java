package prn.host.internal;

/** Makes and describes the messages of tests. */
final class Messages {
    private Messages() {}

    /** Returns a message with an event for the LP that has the receiving host's number. */
    static Message event(int from, int to, long sequence, long time, byte[] payload) {
        EventPool pool = new EventPool();
        int event = pool.allocate(to);
        pool.setOrder(event, time, 0, 0, from);
        pool.attach(event, payload);
        Message message = new Message();
        message.setEvent(from, to, sequence, pool, event);
        return message;
    }

    static Message event(int from, int to, long sequence, long time) {
        return event(from, to, sequence, time, null);
    }

    static Message antimessage(Message cancelled, long sequence) {
        EventPool pool = new EventPool();
        int event = cancelled.toEvent(pool);
        pool.setTicket(event, cancelled.sequence());
        Message message = new Message();
        message.setAntimessage(cancelled.from(), cancelled.to(), sequence, pool, event);
        return message;
    }

    static Message control(int from, int to, int kind) {
        Message message = new Message();
        message.setControl(from, to, kind, 0, 0, 0);
        return message;
    }

    static Message copyOf(Message message) {
        Message copy = new Message();
        copy.copyFrom(message);
        return copy;
    }

    /** Returns the kind, the receiving host and the time, as in "event 1@20", "anti 1@20" or "rollback 1@20". */
    static String describe(Message message) {
        if (message.isControl()) {
            return "control " + message.controlKind();
        }
        String kind = message.isRollback() ? "rollback " : message.isAntimessage() ? "anti " : "event ";
        return kind + message.to() + "@" + message.time();
    }
}

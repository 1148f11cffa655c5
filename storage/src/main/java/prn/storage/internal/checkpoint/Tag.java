package prn.storage.internal.checkpoint;

/** What comes next in an object state. Its byte is its place here, so new ones go at the end. */
enum Tag {
    NULL,
    BOX,
    STRING,
    ENUM,
    /** One of the model's own objects, by its number among {@link KnownObjects}. */
    KNOWN,
    /** What a static field holds. */
    STATIC,
    /** An object that this state has had before, by its number. */
    AGAIN,
    /** The object that a new state has in the same place. */
    AS_NEW,
    ARRAY,
    RECORD,
    OBJECT,
    /** One of the {@link JdkTypes}. */
    JDK;

    /** Added to a tag if the object that a new state has in the same place is to be filled, or looked into. */
    static final int GUIDED = 64;
}

package prn.storage.internal.checkpoint;

/**
 * Says what kind of value comes next in a serialized state. A tag is stored as its ordinal, so new tags go at the end.
 */
enum Tag {
    NULL,
    BOX,
    STRING,
    ENUM,
    /** One of the model's own objects, by its number among {@link KnownObjects}. */
    KNOWN,
    /** What a static field holds. */
    STATIC,
    /** A back-reference to an earlier object of this state, by its number. */
    AGAIN,
    /** The object that a newly created state has in the same place. */
    AS_NEW,
    ARRAY,
    RECORD,
    OBJECT,
    /** One of the {@link JdkTypes}. */
    JDK;

    /**
     * A flag on a tag. It tells the reader to fill, or look into, the object that a newly created state has in the same
     * place.
     */
    static final int GUIDED = 64;
}

package prn.storage.internal.checkpoint;

import java.lang.reflect.Field;
import java.util.List;
import prn.sim.Model;

/**
 * What a checkpoint needs to know of the code that a run's states belong to.
 *
 * @param prepared the model after {@link Model#prepare}, and before any renumbering of its LPs
 * @param statics the static fields of its classes, in an order that is the same in every JVM
 */
public record ModelCode(Model prepared, boolean isBuiltIn, List<Field> statics) {}

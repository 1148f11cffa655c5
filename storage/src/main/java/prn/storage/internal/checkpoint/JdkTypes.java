package prn.storage.internal.checkpoint;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;

/** The JDK's classes that a state may hold. Each is saved as a name and a list of plain values, through its methods. */
@SuppressWarnings({"JdkObsolete", "UnnecessaryStringBuilder", "NonApiType"}) // The classes are the user's choice.
final class JdkTypes {
    /** Makes an object from its values. An empty container may be made before the values that fill it are read. */
    record Type(
            String name,
            Predicate<Object> covers,
            Function<Object, List<?>> values,
            Function<List<?>, Object> maker,
            boolean isContainer) {}

    private static final List<Type> ALL = List.of(
            container(ArrayList.class, ArrayList::new),
            container(LinkedList.class, LinkedList::new),
            container(ArrayDeque.class, ArrayDeque::new),
            container(Vector.class, Vector::new),
            container(Stack.class, Stack::new),
            container(HashSet.class, HashSet::new),
            container(LinkedHashSet.class, LinkedHashSet::new),
            container(HashMap.class, HashMap::new),
            container(IdentityHashMap.class, IdentityHashMap::new),
            container(ConcurrentHashMap.class, ConcurrentHashMap::new),
            sorted(TreeSet.class, TreeSet::new),
            sorted(TreeMap.class, TreeMap::new),
            // Adding a heap's elements in the order of its array leaves each where it was, so ties come out as before.
            sorted(PriorityQueue.class, PriorityQueue::new),
            new Type(
                    "LinkedHashMap",
                    exactly(LinkedHashMap.class),
                    map -> List.of(isInAccessOrder((LinkedHashMap<?, ?>) map)),
                    values -> new LinkedHashMap<>(16, 0.75f, (Boolean) values.get(0)),
                    true),
            new Type("EnumMap", exactly(EnumMap.class), JdkTypes::firstPart, JdkTypes::enumMap, true),
            new Type("EnumSet", EnumSet.class::isInstance, JdkTypes::anyConstant, JdkTypes::enumSet, true),
            new Type(
                    "Arrays.asList",
                    exactly(Arrays.asList().getClass()),
                    List.class::cast,
                    values -> Arrays.asList(values.toArray()),
                    false),
            new Type(
                    "List.of",
                    object -> isImmutable(object) && object instanceof List,
                    List.class::cast,
                    values -> values.stream().toList(),
                    false),
            new Type(
                    "Set.of",
                    object -> isImmutable(object) && object instanceof Set,
                    ObjectKind::contents,
                    Set::copyOf,
                    false),
            new Type(
                    "Map.of",
                    object -> isImmutable(object) && object instanceof Map,
                    ObjectKind::contents,
                    values -> Map.copyOf((Map<?, ?>) ObjectKind.refill(new HashMap<>(), values)),
                    false),
            view("List", list -> Collections.unmodifiableList((List<?>) list)),
            view("Set", set -> Collections.unmodifiableSet((Set<?>) set)),
            view("Map", map -> Collections.unmodifiableMap((Map<?, ?>) map)),
            value(Optional.class, optional -> ((Optional<?>) optional).orElse(null), Optional::ofNullable),
            value(BigInteger.class, Object::toString, text -> new BigInteger((String) text)),
            value(BigDecimal.class, Object::toString, text -> new BigDecimal((String) text)),
            value(Duration.class, Object::toString, text -> Duration.parse((String) text)),
            value(UUID.class, Object::toString, text -> UUID.fromString((String) text)),
            value(StringBuilder.class, Object::toString, text -> new StringBuilder((String) text)),
            value(BitSet.class, bits -> ((BitSet) bits).toLongArray(), words -> BitSet.valueOf((long[]) words)),
            value(AtomicLong.class, atomic -> ((AtomicLong) atomic).get(), number -> new AtomicLong((Long) number)),
            value(
                    AtomicInteger.class,
                    atomic -> ((AtomicInteger) atomic).get(),
                    number -> new AtomicInteger((Integer) number)),
            new Type("Object", exactly(Object.class), lock -> List.of(), values -> new Object(), false));

    private JdkTypes() {}

    static Optional<Type> of(Object object) {
        return ALL.stream().filter(type -> type.covers.test(object)).findFirst();
    }

    static Type named(String name) {
        return ALL.stream()
                .filter(type -> type.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it has a " + name + ", which no state may hold"));
    }

    /** Returns whether an object is a container that can be emptied and filled, or extends one. */
    static boolean canBeFilled(Object object) {
        return object instanceof EnumMap
                || of(object)
                        .map(Type::isContainer)
                        .orElse(!Layout.isJdk(object.getClass())
                                && (object instanceof Collection || object instanceof Map));
    }

    private static Predicate<Object> exactly(Class<?> type) {
        return object -> object.getClass() == type;
    }

    private static Type container(Class<?> type, Supplier<Object> maker) {
        return new Type(type.getSimpleName(), exactly(type), object -> List.of(), values -> maker.get(), true);
    }

    @SuppressWarnings("unchecked")
    private static Type sorted(Class<?> type, Function<Comparator<Object>, Object> maker) {
        return new Type(
                type.getSimpleName(),
                exactly(type),
                object -> Collections.singletonList(comparatorOf(object)),
                values -> maker.apply((Comparator<Object>) values.get(0)),
                true);
    }

    private static Type view(String kind, Function<Object, Object> maker) {
        String name = "java.util.Collections$Unmodifiable" + kind;
        return new Type(
                "unmodifiable" + kind,
                object ->
                        object.getClass().getName().replace("RandomAccess", "").equals(name),
                JdkTypes::firstPart,
                values -> maker.apply(values.get(0)),
                false);
    }

    private static List<?> firstPart(Object object) {
        return JdkParts.of(object).orElseThrow().subList(0, 1);
    }

    private static Type value(
            Class<?> type, Function<Object, @Nullable Object> content, Function<Object, Object> maker) {
        return new Type(
                type.getSimpleName(),
                exactly(type),
                object -> Collections.singletonList(content.apply(object)),
                values -> maker.apply(values.get(0)),
                false);
    }

    static boolean isSorted(Object object) {
        return object instanceof PriorityQueue || object instanceof TreeSet || object instanceof TreeMap;
    }

    static @Nullable Object comparatorOf(Object sorted) {
        if (sorted instanceof PriorityQueue<?> queue) {
            return queue.comparator();
        }
        return sorted instanceof TreeSet<?> set ? set.comparator() : ((TreeMap<?, ?>) sorted).comparator();
    }

    private static boolean isImmutable(Object object) {
        return object.getClass()
                .getName()
                .matches("java\\.util\\.(ImmutableCollections\\$|Collections\\$(Empty|Singleton)).*");
    }

    /** The map does not say, so a copy is tried. */
    @SuppressWarnings("unchecked")
    private static boolean isInAccessOrder(LinkedHashMap<?, ?> map) {
        Map<Object, Object> trial =
                (Map<Object, Object>) ObjectKind.refill(map.clone(), List.of("a", 0, "b", 0, "a", 0));
        return trial.keySet().iterator().next().equals("b");
    }

    private static List<?> anyConstant(Object set) {
        EnumSet<?> constants = (EnumSet<?>) set;
        return List.of((constants.isEmpty() ? EnumSet.complementOf(constants) : constants)
                .iterator()
                .next());
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static Object enumMap(List<?> values) {
        return new EnumMap(((Enum) values.get(0)).getDeclaringClass());
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static Object enumSet(List<?> values) {
        return EnumSet.noneOf(((Enum) values.get(0)).getDeclaringClass());
    }
}

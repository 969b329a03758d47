package io.equilibria.common.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What a run has worked out from M, kept for the next in a chain of warm starts, which mostly has the same M. It holds the last value of
 * each sort, under a key that says all that the value depends on. Values must not change, so any threads may share it.
 */
public final class Reuse {
    /** Keeps nothing. */
    public static final Reuse NONE = new Reuse(false);

    private record Entry(Object key, Object value) {}

    private final Map<Class<?>, Entry> last = new ConcurrentHashMap<>();
    private final boolean keeps;

    public Reuse() {
        this(true);
    }

    private Reuse(boolean keeps) {
        this.keeps = keeps;
    }

    public <T> T get(Class<T> sort, Object key, Supplier<T> work) {
        Entry known = last.get(sort);
        if (known != null && known.key.equals(key)) {
            return sort.cast(known.value);
        }
        T value = work.get();
        if (keeps) {
            last.put(sort, new Entry(key, value));
        }
        return value;
    }
}

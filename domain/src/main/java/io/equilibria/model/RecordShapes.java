package io.equilibria.model;

import io.equilibria.lcp.Real;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The components of solution records, looked up once. */
final class RecordShapes {
    private static final ClassValue<List<RecordComponent>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            components.forEach(component -> component.getAccessor().trySetAccessible());
            return components;
        }
    };

    private RecordShapes() {}

    static List<RecordComponent> of(Class<?> type) {
        return COMPONENTS.get(type);
    }

    /** Returns the value that a missing key stands for, if the component may be missing. */
    static Optional<Object> whenMissing(RecordComponent component) {
        if (!component.isAnnotationPresent(Omissible.class)) {
            return Optional.empty();
        }
        Class<?> type = component.getType();
        return Optional.of(type == Real.class ? Real.INFINITY : type == Map.class ? Map.of() : List.of());
    }
}

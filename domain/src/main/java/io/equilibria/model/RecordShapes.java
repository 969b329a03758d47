package io.equilibria.model;

import java.lang.reflect.RecordComponent;
import java.util.List;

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
}

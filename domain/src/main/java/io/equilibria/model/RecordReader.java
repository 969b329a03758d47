package io.equilibria.model;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a solution record back from a document. */
final class RecordReader {
    private RecordReader() {}

    static <S> S read(Item item, Class<S> type) {
        List<RecordComponent> components = RecordShapes.of(type);
        Fields fields =
                item.fields(components.stream().map(RecordComponent::getName).toArray(String[]::new));
        Object[] values = components.stream()
                .map(component -> RecordShapes.whenMissing(component)
                        .filter(missing -> fields.find(component.getName()).isEmpty())
                        .orElseGet(() -> value(fields.get(component.getName()), component.getGenericType())))
                .toArray();
        try {
            var constructor = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.trySetAccessible();
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw item.error("is not a solution of this kind of model: " + e.getCause());
        }
    }

    private static Object value(Item item, Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (arguments.length == 1) {
                return item.items("entry").stream()
                        .map(entry -> value(entry, arguments[0]))
                        .toList();
            }
            Map<String, Object> map = new LinkedHashMap<>();
            item.entries().forEach((key, entry) -> map.put(key, value(entry, arguments[1])));
            return map;
        }
        if (type.equals(Real.class)) {
            return item.number();
        }
        if (type.equals(RealVector.class)) {
            return item.vector();
        }
        if (type.equals(String.class)) {
            return item.text();
        }
        return type.equals(boolean.class) || type.equals(Boolean.class) ? item.flag() : read(item, (Class<?>) type);
    }
}

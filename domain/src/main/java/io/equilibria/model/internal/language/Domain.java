package io.equilibria.model.internal.language;

import java.util.List;

/**
 * The combinations of members over which something is indexed, in order. With no indices there is just one.
 *
 * @param rows for each combination, what each index stands for
 * @param parents for each, the number of the combination of the outer domain that it extends
 */
public record Domain(List<String> indices, List<List<Member>> rows, List<Integer> parents) {
    public static final Domain SCALAR = new Domain(List.of(), List.of(List.of()), List.of(0));

    /** A member, with the set that it was taken from and its position there. For a part of a tuple that is the tuple's. */
    public record Member(String text, MemberSet set, int position) {}

    public int size() {
        return rows.size();
    }

    public List<String> members(int row) {
        return rows.get(row).stream().map(Member::text).toList();
    }
}

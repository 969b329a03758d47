package io.equilibria.model.internal.document;

import io.equilibria.model.Node;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** A list of nodes that keeps texts in one buffer, so that a matrix of millions of entries is not as many objects. */
public final class PackedList extends AbstractList<Node> implements RandomAccess {
    private final StringBuilder characters = new StringBuilder();
    private final List<Node> others = new ArrayList<>(0);
    // For each item: where its characters end, and its line or else the complement of its index among the others.
    private int[] marks = new int[8];
    private int size;

    @Override
    public boolean add(Node node) {
        if (2 * size == marks.length) {
            marks = Arrays.copyOf(marks, 2 * marks.length);
        }
        if (node instanceof Node.Text text) {
            characters.append(text.text());
            marks[2 * size + 1] = text.line();
        } else {
            marks[2 * size + 1] = ~others.size();
            others.add(node);
        }
        marks[2 * size++] = characters.length();
        return true;
    }

    @Override
    public Node get(int index) {
        int mark = marks[2 * Objects.checkIndex(index, size) + 1];
        return mark < 0
                ? others.get(~mark)
                : new Node.Text(characters.substring(index == 0 ? 0 : marks[2 * index - 2], marks[2 * index]), mark);
    }

    @Override
    public int size() {
        return size;
    }
}

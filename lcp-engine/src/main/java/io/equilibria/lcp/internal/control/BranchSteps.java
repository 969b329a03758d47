package io.equilibria.lcp.internal.control;

import io.equilibria.lcp.Leaf;
import java.util.Arrays;
import java.util.List;

/**
 * A step down the two-way tree, packed in an int so that a node is named by an array of them.
 *
 * <p>A step makes a variable zero, or makes it positive and its partner zero. It also records whether it is the second
 * branch tried, which orders all nodes as one thread would visit them.
 */
public final class BranchSteps {
    private BranchSteps() {}

    public static int first(int variable, boolean positive) {
        return variable << 2 | (positive ? 2 : 0);
    }

    public static int sibling(int step) {
        return step ^ 3;
    }

    public static int variable(int step) {
        return step >> 2;
    }

    public static boolean isPositive(int step) {
        return (step & 2) != 0;
    }

    public static boolean isSecond(int step) {
        return (step & 1) != 0;
    }

    /** Returns the variable that the step makes zero. */
    public static int zeroed(int step) {
        return variable(step) ^ (isPositive(step) ? 1 : 0);
    }

    /** Whether one thread would visit the first node after the whole subtree of the second. */
    public static boolean isLater(int[] path, int length, int[] other) {
        for (int i = 0; i < Math.min(length, other.length); i++) {
            if (isSecond(path[i]) != isSecond(other[i])) {
                return isSecond(path[i]);
            }
        }
        return false;
    }

    public static List<Leaf.Branch> branches(int[] path, int length) {
        return Arrays.stream(path, 0, length)
                .mapToObj(step -> new Leaf.Branch(variable(step), isPositive(step)))
                .toList();
    }
}

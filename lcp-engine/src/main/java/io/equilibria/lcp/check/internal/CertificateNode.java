package io.equilibria.lcp.check.internal;

import io.equilibria.lcp.Leaf;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A node of the two-way tree that the paths of a certificate's leaves describe. */
public final class CertificateNode {
    /** What its children branch on, or -1 if it has none. */
    public int branch = -1;

    public final Map<Boolean, CertificateNode> children = new HashMap<>(4);

    public @Nullable Leaf leaf;

    /** Puts a leaf at the end of its path from here. Returns false if the path splits a node in another way than an earlier one did. */
    public boolean add(Leaf added) {
        CertificateNode node = this;
        for (Leaf.Branch step : added.path()) {
            if (node.branch >= 0 && node.branch != step.variable()) {
                return false;
            }
            node.branch = step.variable();
            node = node.children.computeIfAbsent(step.positive(), side -> new CertificateNode());
        }
        node.leaf = added;
        return true;
    }
}

package io.equilibria.lcp.internal.presolve;

import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is known of every solution: variables that are zero, and variables that are positive.
 *
 * <p>Each deduction is a branch of the two-way tree whose other side is empty. So a certificate needs no new kind of
 * leaf: the deductions are the start of every later path.
 */
final class Deductions {
    final StandardForm form;
    final boolean[] zero;
    final boolean[] positive;
    final List<Leaf.Branch> path = new ArrayList<>();
    private final @Nullable Consumer<Leaf> certificate;
    private boolean quiet;

    Deductions(StandardForm form, @Nullable Consumer<Leaf> certificate) {
        this.form = form;
        this.certificate = certificate;
        zero = new boolean[2 * form.size()];
        positive = new boolean[zero.length];
        for (int v = 0; v < zero.length; v++) {
            zero[v] = form.role(v) == Role.ZERO;
            positive[v] = form.isRequired(v);
        }
    }

    boolean certifies() {
        return certificate != null && !quiet;
    }

    /** Keeps leaves out of the certificate while a supposition is only tried. */
    void setQuiet(boolean value) {
        quiet = value;
    }

    boolean isOpen(int variable) {
        return !zero[variable] && !positive[variable] && form.role(variable) == Role.NONNEGATIVE;
    }

    /** Writes the leaf that closes the other side of a branch. */
    void ruleOutOpposite(Leaf.Branch branch, Consumer<Real[]> multipliers) {
        path.add(new Leaf.Branch(branch.variable(), !branch.positive()));
        closeEmpty(multipliers);
        path.remove(path.size() - 1);
    }

    /** Writes the leaf that closes the present path. */
    void closeEmpty(Consumer<Real[]> multipliers) {
        if (certificate != null && !quiet) {
            certificate.accept(new Leaf(path, Leaf.Reason.EMPTY, form.evidence(multipliers)));
        }
    }
}

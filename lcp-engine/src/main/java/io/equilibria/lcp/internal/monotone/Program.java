package io.equilibria.lcp.internal.monotone;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A linear program over all the points of a standard form, as the skew LCP of its optimality conditions.
 *
 * <p>The LCP has a variable for each x that is not zero and a multiplier for each row. Strict conditions add a margin
 * from 0 to 1 by which they all must hold, and which is maximised.
 */
public final class Program {
    public final Lcp lcp;
    private final StandardForm form;
    // The LCP's variable for each x and for each row, or -1.
    private final int[] primal;
    private final int[] dual;
    private final int margin;

    /** Minimises a form in the standard form's x. */
    public Program(StandardForm form, LinearForm objective) {
        this.form = form;
        Lcp.Builder builder = Lcp.builder();
        primal = new int[form.size()];
        dual = new int[form.size()];
        Arrays.setAll(
                primal,
                j -> variable(
                        builder, form.role(2 * j), Role.ZERO, objective.terms().getOrDefault(j, Real.ZERO)));
        Arrays.setAll(dual, i -> variable(builder, form.role(2 * i + 1), Role.FREE, form.q.get(i)));
        form.matrix.forEach((i, j, value) -> {
            if (dual[i] >= 0 && primal[j] >= 0) {
                builder.couple(dual[i], primal[j], value);
            }
        });
        int[] strict = IntStream.range(0, form.size())
                .filter(i -> form.isRequired(2 * i + 1))
                .toArray();
        margin = strict.length == 0 ? -1 : builder.variable(Real.ZERO, Real.ONE, Real.of(-1));
        Arrays.stream(strict).forEach(i -> builder.couple(dual[i], margin, Real.of(-1)));
        lcp = builder.build();
    }

    private static int variable(Lcp.Builder builder, Role role, Role leftOut, Real constant) {
        return role == leftOut
                ? -1
                : builder.variable(
                        role == Role.NONNEGATIVE ? Real.ZERO : Real.NEGATIVE_INFINITY, Real.INFINITY, constant);
    }

    /** Whether the strict conditions hold at a solution of the LCP. If not, its multipliers show that they never do. */
    public boolean isStrict(RealVector solution) {
        return margin < 0 || solution.get(margin).signum() > 0;
    }

    /** Returns the user's x at a solution of the LCP. */
    public RealVector point(RealVector solution) {
        return form.toUser(j -> primal[j] < 0 ? Real.ZERO : solution.get(primal[j]));
    }

    /** Returns a leaf's evidence: a bound from a solution of the LCP, or a contradiction from a ray without an objective. */
    public RealVector multipliers(RealVector vector) {
        return RealVector.generate(
                form.size(), i -> dual[i] < 0 ? Real.ZERO : vector.get(dual[i]).negate());
    }
}

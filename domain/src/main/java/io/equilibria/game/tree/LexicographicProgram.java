package io.equilibria.game.tree;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves a constant-sum sequence form whose q is a polynomial in ε, for all small ε, one power at a time. So no number is longer than in the game itself.
 *
 * <p>It is a linear program whose right-hand side holds one player's trembles, and whose costs hold the other's. What is positive at a lower
 * power may have any sign at a higher one, and its complement must stay zero. That settles the powers of the right-hand side in turn for given costs,
 * and the powers of the costs in turn for the whole right-hand side.
 *
 * @param q the coefficients of the powers of ε, from the constant up
 */
record LexicographicProgram(SequenceForm form, List<RealVector> q, Course course) {
    /** The variables that may have any sign, and those that must be zero. */
    private record Signs(BitSet free, BitSet zero) {
        Signs copy() {
            return new Signs((BitSet) free.clone(), (BitSet) zero.clone());
        }
    }

    /** Returns the coefficients of the powers of ε in a solution, unless the engine fails. */
    Optional<List<RealVector>> solve() {
        int size = form.size;
        RealVector zeros = RealVector.generate(size, j -> Real.ZERO);
        List<RealVector> primal = new ArrayList<>(Collections.nCopies(q.size(), zeros));
        List<RealVector> dual = new ArrayList<>(primal);
        Signs byCosts = new Signs(new BitSet(), new BitSet());
        int[] rightPowers = powersIn(false);
        for (int costPower : powersIn(true)) {
            Signs signs = byCosts.copy();
            for (int rightPower : rightPowers) {
                course.trace(() -> "a subgame with " + form.shape.owner.length + " information sets, at the powers "
                        + rightPower + " and " + costPower + " of ε");
                Lcp level = Lcp.of(
                                form.lcp().matrix(),
                                RealVector.generate(
                                        size,
                                        i -> q.get(form.isPrimal(i) ? costPower : rightPower)
                                                .get(i)))
                        .withBounds(
                                RealVector.generate(size, j -> signs.free.get(j) ? Real.NEGATIVE_INFINITY : Real.ZERO),
                                RealVector.generate(size, j -> signs.zero.get(j) ? Real.ZERO : Real.INFINITY));
                RealVector x = course.step(level, settings -> settings.withExact(true)).solutions().stream()
                        .findFirst()
                        .orElse(null);
                if (x == null) {
                    return Optional.empty();
                }
                primal.set(rightPower, x);
                dual.set(costPower, x);
                RealVector y = level.y(x);
                note(signs, x, y, true);
                if (rightPower == rightPowers[rightPowers.length - 1]) {
                    note(byCosts, x, y, false);
                }
            }
        }
        return Optional.of(IntStream.range(0, q.size())
                .mapToObj(power -> RealVector.generate(
                        size, j -> (form.isPrimal(j) ? primal : dual).get(power).get(j)))
                .toList());
    }

    /** Returns the powers that occur in the rows of the primal variables, or in those of the dual ones. */
    private int[] powersIn(boolean primalRows) {
        return IntStream.range(0, q.size())
                .filter(power -> power == 0
                        || IntStream.range(0, form.size)
                                .anyMatch(i -> form.isPrimal(i) == primalRows
                                        && q.get(power).get(i).signum() != 0))
                .toArray();
    }

    /** Notes which of one program's variables and slacks have turned positive. */
    private void note(Signs signs, RealVector x, RealVector y, boolean primal) {
        for (int j = 0; j < x.size(); j++) {
            if ((form.isPrimal(j) == primal ? x : y).get(j).signum() > 0) {
                (form.isPrimal(j) == primal ? signs.free : signs.zero).set(j);
            }
        }
    }
}

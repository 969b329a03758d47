package io.equilibria.game.tree;

import io.equilibria.lcp.Expansion;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves a game in which each sequence has a weight of at least ε to the power of its length, for all small ε at once
 * (Miltersen and Sørensen, 2010). The limit of the behaviour is quasi-perfect, and the limit of Bayes's rule gives its beliefs.
 *
 * <p>A constant-sum game is a {@link LexicographicProgram}. The engine solves any other exactly at one ε, and the zeros of that solution are tried for all smaller ones. If they
 * do not hold, ε is squared.
 */
final class PerturbedGame {
    /** ε is squared until the basis holds for all smaller ε. After this many squarings it has hundreds of digits, and the method gives up. */
    private static final int MAX_SQUARINGS = 8;

    private final Shape shape;
    private final SequenceForm form;
    /** For each power of ε, the least weights that have it. */
    private final List<RealVector> floors = new ArrayList<>();

    /** The lowest term of a polynomial in ε. */
    private record Term(int power, Real factor) {
        Term times(Term other) {
            return new Term(power + other.power, factor.times(other.factor));
        }
    }

    PerturbedGame(Shape piece) {
        form = PayoffUnits.ordinary(new SequenceForm(piece));
        shape = form.shape;
        int[] length = new int[form.size];
        for (int h = 0; h < shape.owner.length; h++) {
            int first = form.weight(shape.owner[h], shape.first[h]);
            Arrays.fill(length, first, first + shape.width[h], length[form.weight(shape.owner[h], shape.entry[h])] + 1);
        }
        IntStream.rangeClosed(0, Arrays.stream(length).max().orElse(0))
                .forEach(power -> floors.add(RealVector.generate(
                        length.length, j -> Real.of(power > 0 && length[j] == power ? 1 : 0))));
    }

    Optional<Assessment> solve(Course course) {
        List<RealVector> q =
                new ArrayList<>(floors.stream().map(form.lcp().matrix()::times).toList());
        q.set(0, form.lcp().q());
        if (form.isConstantSum) {
            return new LexicographicProgram(form, q, course).solve().map(this::limit);
        }
        Real epsilon = Real.of(1, 8L * Arrays.stream(shape.width).max().orElse(1));
        for (int round = 0; round <= MAX_SQUARINGS; round++) {
            Real now = epsilon;
            course.trace(
                    () -> "a subgame with " + shape.owner.length + " information sets, at ε = " + Spelling.brief(now));
            Lcp lcp = Lcp.of(form.lcp().matrix(), RealVector.generate(form.size, i -> valueAt(q, i, now)));

            Optional<List<RealVector>> x =
                    course.step(lcp, settings -> form.covered(settings).withExact(true)).solutions().stream()
                            .findFirst()
                            .flatMap(point -> Expansion.of(lcp, point, q));
            if (x.isPresent()) {
                return x.map(this::limit);
            }
            epsilon = epsilon.times(epsilon);
        }
        return Optional.empty();
    }

    private static Real valueAt(List<RealVector> coefficients, int index, Real epsilon) {
        Real value = Real.ZERO;
        for (int power = coefficients.size() - 1; power >= 0; power--) {
            value = value.times(epsilon).plus(coefficients.get(power).get(index));
        }
        return value;
    }

    private Assessment limit(List<RealVector> x) {
        Real[] chances = shape.chances();
        List<RealVector> behaviour = IntStream.range(0, shape.owner.length)
                .mapToObj(h -> shares(IntStream.range(0, shape.width[h])
                        .mapToObj(a -> weight(x, shape.owner[h], shape.first[h] + a))
                        .toList()))
                .toList();
        List<RealVector> beliefs = shape.members().stream()
                .map(nodes -> shares(nodes.stream()
                        .map(node -> new Term(0, chances[node])
                                .times(weight(x, 0, shape.last[0][node]))
                                .times(weight(x, 1, shape.last[1][node])))
                        .toList()))
                .toList();
        return new Assessment(behaviour, beliefs);
    }

    private Term weight(List<RealVector> x, int player, int sequence) {
        int j = form.weight(player, sequence);
        return IntStream.range(0, x.size())
                .mapToObj(power -> new Term(
                        power, x.get(power).get(j).plus(floors.get(power).get(j))))
                .filter(term -> term.factor().signum() != 0)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the limit of each term's share in their sum; zeros if they are all zero. */
    private static RealVector shares(List<Term> terms) {
        int lowest = terms.stream()
                .filter(term -> term.factor().signum() != 0)
                .mapToInt(Term::power)
                .min()
                .orElse(-1);
        RealVector leading = RealVector.generate(
                terms.size(), k -> terms.get(k).power() == lowest ? terms.get(k).factor() : Real.ZERO);
        Real sum = leading.sum();
        return lowest < 0
                ? leading
                : RealVector.generate(terms.size(), k -> leading.get(k).over(sum));
    }
}

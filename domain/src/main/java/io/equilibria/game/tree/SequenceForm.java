package io.equilibria.game.tree;

import com.google.common.base.Suppliers;
import io.equilibria.lcp.Box;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A game tree as an LCP whose size is linear in the tree (Koller, Megiddo and von Stengel, 1996).
 *
 * <p>Each player has a weight for each sequence, and a value for the root and for each information set. The weights of a
 * set's moves sum to that of the sequence before it. A sequence's row says that its cost against the other's weights,
 * with the values of the sets that follow it, is no less than the value of its own set.
 *
 * <p>A cost is a payoff taken off the player's highest, so that M is copositive and Lemke's method ends at a solution. In a constant-sum game it is taken off half the sum, so that M is skew. Values are measured from a floor far below every
 * cost. Then no player gains by weights that sum to too much, the sums hold with equality, and every variable is bounded.
 */
final class SequenceForm {
    final Shape shape;
    final boolean isConstantSum;

    /** The number of the LCP's variables. */
    final int size;

    private final Supplier<Lcp> lcp;
    /** For each player, the first variable of their weights, and of their values. */
    private final int[] weights;

    private final int[] values;
    /** For each player, the payoff that has no cost. */
    private final Real[] origin = new Real[2];
    /** For each variable, how far below zero the floor of its value is; for a weight, that of its set. */
    private final Real[] floors;

    /** At most two players may move in the tree. */
    SequenceForm(Shape tree) {
        shape = tree.asGameOfTwo();
        List<RealVector> payoffs = shape.payoffs;
        Real sum = payoffs.get(0).get(shape.size() - 1).plus(payoffs.get(1).get(shape.size() - 1));
        isConstantSum = shape.leaves()
                .allMatch(leaf ->
                        payoffs.get(0).get(leaf).plus(payoffs.get(1).get(leaf)).equals(sum));
        Arrays.setAll(
                origin,
                player -> isConstantSum
                        ? sum.times(Reals.HALF)
                        : shape.leaves()
                                .mapToObj(payoffs.get(player)::get)
                                .reduce(Real::max)
                                .orElseThrow());
        Real largest = shape.leaves()
                .mapToObj(leaf -> cost(0, leaf).abs().max(cost(1, leaf).abs()))
                .reduce(Real.ZERO, Real::max);

        int allWeights = shape.sequences[0] + shape.sequences[1];
        weights = new int[] {0, shape.sequences[0]};
        values = new int[] {allWeights, allWeights + 1 + shape.setsOf[0].length};
        size = allWeights + shape.owner.length + 2;
        floors = Reals.zeros(size);
        IntStream.range(0, 2)
                .forEach(player -> setFloors(player, largest.signum() == 0 ? Real.ONE : largest.plus(largest)));
        lcp = Suppliers.memoize(() -> conditions()
                .withKnownBox(new Box(
                        RealVector.generate(size, j -> j < allWeights ? Real.ONE : floors[j].plus(largest)),
                        RealVector.generate(size, j -> j < allWeights ? floors[j].plus(largest) : Real.ZERO))));
    }

    /** Builds the LCP on first use, since a large tree is often solved through smaller ones. */
    Lcp lcp() {
        return lcp.get();
    }

    /** Returns settings with the covering vector for this game. A constant-sum game is a linear program, and needs none. */
    Settings covered(Settings settings) {
        return isConstantSum ? settings : settings.withCovering(covering());
    }

    /** Lemke's method starts from zero only if no weight's row is negative there, so a floor must be as deep as all those after it. */
    private void setFloors(int player, Real least) {
        Real[] after = Reals.zeros(shape.sequences[player]);
        for (int k = shape.setsOf[player].length - 1; k >= -1; k--) {
            int h = k < 0 ? -1 : shape.setsOf[player][k];
            int first = k < 0 ? 0 : shape.first[h];
            int end = k < 0 ? 1 : first + shape.width[h];
            Real floor =
                    isConstantSum ? least : Arrays.stream(after, first, end).reduce(least, Real::max);
            floors[values[player] + 1 + k] = floor;
            Arrays.fill(floors, weight(player, first), weight(player, end), floor);
            if (k >= 0) {
                after[shape.entry[h]] = after[shape.entry[h]].plus(floor);
            }
        }
    }

    /** With this, Lemke's method is the tracing procedure from uniform behaviour (von Stengel, van den Elzen and Talman, 2002). */
    private RealVector covering() {
        RealVector product = lcp().matrix()
                .times(pointOf(Arrays.stream(shape.width)
                        .mapToObj(width -> RealVector.generate(width, a -> Real.rounded(1.0 / width)))
                        .toList()));
        // Payoffs beyond the range of doubles leave the vector of ones, which serves as well in exact arithmetic.
        boolean overflows = !product.stream().allMatch(Real::isFinite);
        return RealVector.generate(
                product.size(), i -> overflows ? Real.ONE : product.get(i).max(Real.ZERO));
    }

    private Real cost(int player, int leaf) {
        return origin[player].minus(shape.payoffs.get(player).get(leaf));
    }

    private Lcp conditions() {
        RealMatrix.Builder matrix = RealMatrix.builder();
        Real[] q = Reals.zeros(size);
        Real[] chances = shape.chances();
        for (int player = 0; player < 2; player++) {
            int own = player;
            shape.leaves()
                    .forEach(leaf -> matrix.add(
                            weight(own, shape.last[own][leaf]),
                            weight(1 - own, shape.last[1 - own][leaf]),
                            chances[leaf].times(cost(own, leaf))));
            q[values[player]] = Real.of(-1);
            addTerm(matrix, q, values[player], weight(player, 0), Real.ONE);
            for (int k = 0; k < shape.setsOf[player].length; k++) {
                int h = shape.setsOf[player][k];
                addTerm(matrix, q, values[player] + 1 + k, weight(player, shape.entry[h]), Real.of(-1));
                for (int a = 0; a < shape.width[h]; a++) {
                    addTerm(matrix, q, values[player] + 1 + k, weight(player, shape.first[h] + a), Real.ONE);
                }
            }
        }
        return Lcp.of(matrix.build(size, size), RealVector.copyOf(Arrays.asList(q)));
    }

    /** Puts a weight into the sum of a value, and the value, less the floor, into the weight's row. */
    private void addTerm(RealMatrix.Builder matrix, Real[] q, int value, int weight, Real sign) {
        matrix.add(value, weight, sign).add(weight, value, sign.negate());
        q[weight] = q[weight].plus(sign.times(floors[value]));
    }

    /** Returns the variable that is the weight of a sequence. */
    int weight(int player, int sequence) {
        return weights[player] + sequence;
    }

    LinearForm payoff(int player) {
        return LinearForm.variable(values[player]).times(Real.of(-1)).plus(origin[player].plus(floors[values[player]]));
    }

    List<RealVector> behaviourAt(RealVector x) {
        return shape.behaviourOf(List.of(x.slice(0, weights[1]), x.slice(weights[1], values[0])));
    }

    /** Returns the variable that a player's payoff depends on. */
    int rootValue(int player) {
        return values[player];
    }

    /** Returns the row of a sequence: by how much it falls short of the best move at its information set. */
    LinearForm shortfall(int player, int sequence) {
        int row = weight(player, sequence);
        return LinearForm.of(lcp().matrix().row(row)).plus(lcp().q().get(row));
    }

    /** Returns the solution of the LCP for an equilibrium, in which each value is that of a best response. */
    RealVector solutionOf(List<RealVector> behaviour) {
        RealVector withoutValues = pointOf(behaviour);
        Real[] point = withoutValues.toArray(Real[]::new);
        Real[] costs = lcp().y(withoutValues).toArray(Real[]::new);
        for (int player = 0; player < 2; player++) {
            for (int k = shape.setsOf[player].length - 1; k >= 0; k--) {
                int h = shape.setsOf[player][k];
                int first = weight(player, shape.first[h]);
                int entry = weight(player, shape.entry[h]);
                point[values[player] + 1 + k] =
                        Collections.min(Arrays.asList(costs).subList(first, first + shape.width[h]));
                costs[entry] = costs[entry].plus(point[values[player] + 1 + k]);
            }
            point[values[player]] = costs[weight(player, 0)];
        }
        return RealVector.copyOf(Arrays.asList(point));
    }

    /** Returns a constant-sum game as the usual linear program, whose values are free and have no floors. An interior point method needs a third fewer steps on that. */
    Lcp asProgram() {
        return Lcp.of(
                        lcp().matrix(),
                        RealVector.generate(
                                size, i -> i < values[0] ? Real.ZERO : lcp().q().get(i)))
                .withBounds(
                        RealVector.generate(size, j -> j < values[0] ? Real.ZERO : Real.NEGATIVE_INFINITY),
                        lcp().upper());
    }

    /** Whether a variable is one of the first player's weights or the second's values. In a constant-sum game those make one linear program, and the rest its dual. */
    boolean isPrimal(int variable) {
        return variable < weights[1] || variable >= values[1];
    }

    /** Returns one equilibrium's behaviour, unless the engine fails. */
    Optional<List<RealVector>> solve(boolean exact, Course course) {
        SequenceForm ordinary = PayoffUnits.ordinary(this);
        return course
                .step(ordinary.lcp(), settings -> ordinary.covered(settings).withExact(exact))
                .solutions()
                .stream()
                .findFirst()
                .map(this::behaviourAt);
    }

    /** Returns the weights of a behaviour, without the values. */
    RealVector pointOf(List<RealVector> behaviour) {
        Real[] point = Reals.zeros(floors.length);
        Play play = new Play(shape, behaviour);
        IntStream.range(0, 2)
                .forEach(player ->
                        System.arraycopy(play.plans[player], 0, point, weights[player], shape.sequences[player]));
        return RealVector.copyOf(Arrays.asList(point));
    }
}

package io.equilibria.lcp.internal;

import io.equilibria.common.internal.Partition;
import io.equilibria.lcp.Box;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves the independent blocks of a problem one by one. The sizes of their search trees then add, instead of multiplying. */
final class Decomposition {
    private final Run run;
    private final Function<Run, Outcome> subsolver;
    private final WorkMeter meter;
    /** The variables of each part, the smallest part first. */
    private final List<int[]> parts;
    /** Each variable's number within its part. */
    private final int[] local;

    Decomposition(Run run, Function<Run, Outcome> subsolver, WorkMeter meter) {
        this.run = run;
        this.subsolver = subsolver;
        this.meter = meter;
        RealMatrix matrix = run.lcp.matrix();
        Partition connected = new Partition(run.lcp.size());
        matrix.forEach((i, j, value) -> connected.join(i, j));
        parts = IntStream.range(0, run.lcp.size())
                .boxed()
                .collect(Collectors.groupingBy(connected::least, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(members -> members.stream().mapToInt(Integer::intValue).toArray())
                .sorted(Comparator.comparing(members -> members.length))
                .toList();
        local = new int[run.lcp.size()];
        parts.forEach(members -> IntStream.range(0, members.length).forEach(k -> local[members[k]] = k));
    }

    /** Returns the answer; or nothing if there is just one part, or a certificate needs the one tree over all of them. */
    Optional<Termination> answer(Supplier<StandardForm> form) {
        if (parts.size() < 2 || !run.goal.conditions().isEmpty() || run.settings.shares() > 1) {
            return Optional.empty();
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (int[] members : parts) {
            Outcome outcome = solve(members, goal(members), null);
            if (outcome.status() == Status.NO_SOLUTION && run.findings.certifies()) {
                solve(members, Goal.one(), embedding(members, form.get()));
            }
            if (outcome.status() == Status.NO_SOLUTION || outcome.status() == Status.FAILED) {
                return Optional.of(
                        outcome.termination() instanceof Termination.Ray ray
                                ? new Termination.Ray(spread(ray.direction(), members, run.lcp.size()))
                                : outcome.termination());
            }
            outcomes.add(outcome);
        }
        return combine(outcomes);
    }

    private Optional<Termination> combine(List<Outcome> outcomes) {
        List<Termination> endings = outcomes.stream().map(Outcome::termination).toList();
        if (endings.contains(new Termination.Unbounded())) {
            return Optional.of(new Termination.Unbounded());
        }
        offerProducts(outcomes);
        if (run.findings.certifies() && run.goal.type() != Goal.Type.ONE) {
            return Optional.empty();
        }
        return Optional.of(
                run.goal.type() == Goal.Type.ALL
                        ? new Termination.Complete(endings.contains(new Termination.Complete(true)))
                        : new Termination.Found());
    }

    private void offerProducts(List<Outcome> outcomes) {
        int[] chosen = new int[parts.size()];
        Real[] x = new Real[local.length];
        for (int carry = 0; carry < chosen.length; ) {
            meter.work(100L * x.length);
            for (int p = 0; p < chosen.length; p++) {
                for (int j : parts.get(p)) {
                    x[j] = outcomes.get(p).solutions().get(chosen[p]).get(local[j]);
                }
            }
            run.findings.offer(RealVector.copyOf(Arrays.asList(x)), null);
            for (carry = 0;
                    carry < chosen.length
                            && ++chosen[carry]
                                    == outcomes.get(carry).solutions().size();
                    carry++) {
                chosen[carry] = 0;
            }
        }
    }

    private Outcome solve(int[] members, Goal goal, @Nullable Consumer<Leaf> certificate) {
        run.trace(() -> "an independent part with " + members.length + " variables");
        return subsolver.apply(run.within(problem(members), goal, certificate));
    }

    private Lcp problem(int[] members) {
        Lcp lcp = run.lcp;
        RealMatrix.Builder matrix = RealMatrix.builder();
        for (int i : members) {
            for (int k = lcp.matrix().rowStart(i); k < lcp.matrix().rowStart(i + 1); k++) {
                matrix.add(
                        local[i],
                        local[lcp.matrix().column(k)],
                        lcp.matrix().entries().get(k));
            }
        }
        UnaryOperator<RealVector> part = all -> RealVector.generate(members.length, k -> all.get(members[k]));
        Lcp problem = Lcp.of(matrix.build(members.length, members.length), part.apply(lcp.q()))
                .withBounds(part.apply(lcp.lower()), part.apply(lcp.upper()));
        return lcp.knownBox()
                .map(box -> problem.withKnownBox(new Box(part.apply(box.x()), part.apply(box.y()))))
                .orElse(problem);
    }

    private Goal goal(int[] members) {
        Map<Integer, Real> costs = run.goal.objective().terms();
        return new Goal(
                run.goal.type(),
                LinearForm.of(RealVector.generate(members.length, k -> costs.getOrDefault(members[k], Real.ZERO))),
                List.of());
    }

    /** A tree that leaves one part empty leaves the whole so. */
    private Consumer<Leaf> embedding(int[] members, StandardForm form) {
        int[] pairs = IntStream.concat(
                        Arrays.stream(members),
                        Arrays.stream(members).map(form::upperPair).filter(pair -> pair >= 0))
                .toArray();
        return leaf -> run.findings.certify(new Leaf(
                leaf.path().stream()
                        .map(step ->
                                new Leaf.Branch(2 * pairs[step.variable() / 2] + step.variable() % 2, step.positive()))
                        .toList(),
                leaf.reason(),
                spread(leaf.evidence(), pairs, form.size())));
    }

    private static RealVector spread(RealVector values, int[] places, int size) {
        return RealVector.generate(size, i -> {
            int k = Arrays.binarySearch(places, i);
            return k < 0 ? Real.ZERO : values.get(k);
        });
    }
}

package io.equilibria.model.internal.nonlinear;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import io.equilibria.model.internal.expression.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The conditions to first order at a point, and the steps that the engine finds from them. */
final class Linearisation {
    /** Up to this size a linearisation on which pivoting fails gets a short search, which solves any matrix. */
    private static final int LARGEST_SEARCHED = 60;

    private static final int MOST_NODES = 200;

    private final Conditions conditions;
    private final Merit merit;
    private final Course course;
    private final double[] x;
    private final Tape.Point point;

    Linearisation(Conditions conditions, Merit merit, Course course, double[] x, Tape.Point point) {
        this.conditions = conditions;
        this.merit = merit;
        this.course = course;
        this.x = x;
        this.point = point;
    }

    /** Josephy's step: the solution of the LCP, with a proximal term that holds it near the point and makes it regular. */
    Optional<double[]> newton(double proximal) {
        Rows rows = new Rows(x.length);
        point.differentiate(rows::add);
        for (int i = 0; i < x.length; i++) {
            rows.constants[i] += point.value(i);
            rows.add(i, i, proximal / merit.weight(i));
        }
        Optional<Lcp> lcp = rows.lcp();
        return lcp.flatMap(this::pivot)
                .or(() -> lcp.filter(any -> x.length <= LARGEST_SEARCHED)
                        .flatMap(problem -> solve(problem, Method.ENUMERATIVE)));
    }

    /** Levenberg and Marquardt's step, which always lowers the merit if anything does: least squares within the bounds. */
    Optional<double[]> descent(double damping) {
        int n = x.length;
        Merit.Pair[] pairs = IntStream.range(0, n)
                .mapToObj(i -> merit.pair(i, x[i], point.value(i)))
                .toArray(Merit.Pair[]::new);
        Rows rows = new Rows(2 * n);
        Tape.Slopes couple = (i, j, slope) -> {
            rows.add(j, n + i, slope);
            rows.add(n + i, j, -slope);
        };
        point.differentiate((i, j, slope) -> couple.add(i, j, pairs[i].byComplement() * slope));
        for (int i = 0; i < n; i++) {
            couple.add(i, i, pairs[i].byVariable());
            rows.add(i, i, damping);
            rows.add(n + i, n + i, 1);
            rows.constants[n + i] -= pairs[i].value();
        }
        return rows.lcp().flatMap(this::pivot);
    }

    private Optional<double[]> pivot(Lcp lcp) {
        return solve(lcp.near(RealVector.rounded(Arrays.copyOf(x, lcp.size()))), Method.LEMKE);
    }

    private Optional<double[]> solve(Lcp lcp, Method method) {
        int threads = course.settings().threads().orElse(Runtime.getRuntime().availableProcessors());
        return course
                .step(
                        lcp,
                        settings -> settings.withMethod(method)
                                .withExact(false)
                                .withNodeLimit(MOST_NODES)
                                .withThreads(method == Method.LEMKE ? threads : 1))
                .solutions()
                .stream()
                .findFirst()
                .map(solution -> Arrays.copyOf(solution.toDoubles(), x.length));
    }

    /** Rows that are linear in the change from the point. Variables beyond the point's are free, and start at zero. */
    private final class Rows {
        final double[] constants;
        private final List<Map<Integer, Double>> slopes;

        Rows(int size) {
            constants = new double[size];
            slopes = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                    .limit(size)
                    .toList();
        }

        void add(int row, int column, double slope) {
            if (slope != 0) {
                slopes.get(row).merge(column, slope, Double::sum);
                constants[row] -= column < x.length ? slope * x[column] : 0;
            }
        }

        Optional<Lcp> lcp() {
            if (!Arrays.stream(constants).allMatch(Double::isFinite)
                    || !slopes.stream().allMatch(row -> row.values().stream().allMatch(Double::isFinite))) {
                return Optional.empty();
            }
            Lcp.Builder builder = Lcp.builder();
            for (int i = 0; i < constants.length; i++) {
                int row = builder.variable(
                        i < x.length ? conditions.lower.get(i) : Real.NEGATIVE_INFINITY,
                        i < x.length ? conditions.upper.get(i) : Real.INFINITY,
                        Real.ofBinary(constants[i]));
                slopes.get(i).forEach((column, slope) -> builder.add(row, column, Real.ofBinary(slope)));
            }
            return Optional.of(builder.build());
        }
    }
}

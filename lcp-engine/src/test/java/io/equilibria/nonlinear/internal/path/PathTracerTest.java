package io.equilibria.nonlinear.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.nonlinear.internal.FunctionSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class PathTracerTest {
    /** One function of x and the parameter p, with its two derivatives. */
    private record Curve(DoubleBinaryOperator value, DoubleBinaryOperator byX, DoubleBinaryOperator byP)
            implements FunctionSystem {
        @Override
        public SparsePattern pattern() {
            return SparsePattern.dense(1, 2);
        }

        @Override
        public Evaluation at(double[] point) {
            double x = point[0];
            double p = point[1];
            return new Evaluation() {
                @Override
                public double[] values() {
                    return new double[] {value.applyAsDouble(x, p)};
                }

                @Override
                public double[] jacobian() {
                    return new double[] {byX.applyAsDouble(x, p), byP.applyAsDouble(x, p)};
                }
            };
        }
    }

    private static final Curve PITCHFORK =
            new Curve((x, p) -> x * (p - 2 - x * x), (x, p) -> p - 2 - 3 * x * x, (x, p) -> x);

    @Test
    void locatesATurningPoint() {
        PathTracer tracer = new PathTracer(
                new Curve((x, p) -> x * x + p * p - 1, (x, p) -> 2 * x, (x, p) -> 2 * p),
                1,
                PathTracer.Bifurcations.NONE);
        tracer.start(new double[] {1, 0}, 1);
        PathTracer.Place before = tracer.place();
        while (tracer.place().rise() > 0) {
            before = tracer.place();
            tracer.advance();
        }

        assertThat(tracer.locate(before, tracer.place(), PathTracer.Place::rise).point())
                .containsExactly(new double[] {0, 1}, within(1e-7));
    }

    @Test
    void passesABifurcationOnlyIfItIsToldTo() {
        for (PathTracer.Bifurcations rule : PathTracer.Bifurcations.values()) {
            PathTracer tracer = new PathTracer(PITCHFORK, 1, rule);
            tracer.start(new double[] {0, 0}, 1);
            boolean goesOn = true;
            while (goesOn && !tracer.passedBifurcation()) {
                goesOn = tracer.advance();
            }

            assertThat(goesOn).isEqualTo(rule == PathTracer.Bifurcations.PASSED);
            assertThat(tracer.place().parameter()).isCloseTo(2, within(1e-5));
        }
    }
}

package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.game.BimatrixGame;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.market.power.Generator;
import io.equilibria.market.power.PowerMarket;
import io.equilibria.model.Check;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.KindModule;
import io.equilibria.model.Model;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.qp.QuadraticProgram;
import io.equilibria.raw.LcpModel;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EquilibriaTest {
    private final Equilibria equilibria = Equilibria.create();

    @Test
    void takesDoublesEjmlMatricesAndFractionsAlike() {
        double[][] a = {{0.3, 0}, {0, 0.1}};
        double[][] b = {{0, 1}, {1, 0}};
        Function<double[][], BigFraction[][]> fractions = rows -> Arrays.stream(rows)
                .map(row -> Arrays.stream(row)
                        .mapToObj(value -> BigFraction.of(Math.round(10 * value), 10))
                        .toArray(BigFraction[]::new))
                .toArray(BigFraction[][]::new);
        for (BimatrixGame game : List.of(
                BimatrixGame.of(a, b),
                BimatrixGame.of(new DMatrixRMaj(a), new DMatrixRMaj(b)),
                BimatrixGame.of(fractions.apply(a), fractions.apply(b)))) {
            assertThat(equilibria.solve(game).solution().payoffs().get(0).toFraction())
                    .isEqualTo(BigFraction.of(3, 40));
        }
    }

    @Test
    void badModelsNameTheOffendingValue() {
        assertThatThrownBy(() -> LcpModel.of(new double[][] {{1, Double.NaN}, {0, 1}}, new double[2]))
                .hasMessageContaining("row 1, column 2 is NaN");
        assertThatThrownBy(() -> BimatrixGame.of(new double[][] {{1, 2}, {3}}, new double[2][2]))
                .hasMessageContaining("row 2");
        assertThatThrownBy(() -> equilibria.solve(new Model<String>() {}))
                .hasMessageContaining("no module contributes");
    }

    @Test
    void aResultWithoutASolutionSaysWhy() {
        Result<?> result = equilibria.solve(LcpModel.of(new double[][] {{-1}}, new double[] {-1}));
        assertThatThrownBy(result::solution)
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContaining("No solution");
        assertThat(result.toHtml()).contains("Proved in exact arithmetic: there is no solution");
    }

    @Test
    void oneOwnerOfTwoGeneratorsActsAsAMonopoly() {
        Function<String, Real> price = second -> equilibria
                .solve(PowerMarket.cournot()
                        .bus("a", 0, 12, -1)
                        .generator(Generator.of("g", "a", 0, 0).ownedBy("first"))
                        .generator(Generator.of("h", "a", 0, 0).ownedBy(second))
                        .build())
                .solution()
                .prices()
                .get("a");
        assertThat(price.apply("first")).isEqualTo(Real.of(6));
        assertThat(price.apply("rival")).isEqualTo(Real.of(4));
    }

    @Test
    void aPointThatFailsItsModelsCheckIsNeverCalledSolved() {
        Equilibria wronglyReduced = Equilibria.createWith(new KindModule() {
            @Override
            protected void configure() {
                contribute(new WrongKind());
            }
        });
        Result<Value> result = wronglyReduced.solve(new WantsTwo());
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.solutions()).isEmpty();
    }

    record WantsTwo() implements Model<Value> {}

    record Value(Real value) {}

    record GivesOne(Lcp lcp) implements Reduction<Value> {
        @Override
        public Value mapBack(RealVector x) {
            return new Value(x.get(0));
        }
    }

    static final class WrongKind implements Kind<WantsTwo, Value> {
        @Override
        public String name() {
            return "wrong";
        }

        @Override
        public Class<WantsTwo> modelType() {
            return WantsTwo.class;
        }

        @Override
        public Class<Value> solutionType() {
            return Value.class;
        }

        @Override
        public WantsTwo read(Item document) {
            return new WantsTwo();
        }

        @Override
        public Reduction<Value> reduce(WantsTwo model) {
            return new GivesOne(
                    LcpModel.of(new double[][] {{1}}, new double[] {-1}).lcp());
        }

        @Override
        public void check(WantsTwo model, Value solution, Check check) {
            check.zero("primal", solution.value().minus(Real.of(2)), 1, () -> "the value is not 2");
        }

        @Override
        public List<Table> tables(WantsTwo model, Value solution) {
            return List.of();
        }
    }

    /** Remembers each answer, around the engine that Guice hands it. */
    static final class CachingEngine implements Engine {
        private final Map<List<Object>, Outcome> answers = new ConcurrentHashMap<>();
        private final LcpSolver solver;
        private final AtomicInteger solves;

        @Inject
        CachingEngine(LcpSolver solver, AtomicInteger solves) {
            this.solver = solver;
            this.solves = solves;
        }

        @Override
        public Outcome solve(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found) {
            return answers.computeIfAbsent(List.of(lcp.matrix(), lcp.q(), lcp.lower(), lcp.upper(), goal), key -> {
                solves.incrementAndGet();
                return solver.solve(lcp, goal, settings, found);
            });
        }
    }

    @Test
    void aModuleCanWrapTheEngineForSolvesDiagnosesAndSweeps(@TempDir Path scratch) {
        AtomicInteger solves = new AtomicInteger();
        Equilibria cached = Equilibria.createWith(binder -> {
            binder.bind(AtomicInteger.class).toInstance(solves);
            binder.bind(Engine.class).to(CachingEngine.class);
        });
        Model<?> game = cached.read(Cli.example("inspection.yaml"));
        assertThat(cached.solve(game).solutions())
                .isEqualTo(cached.solve(game).solutions())
                .hasSize(1);
        assertThat(solves).hasValue(1);
        assertThat(cached.solve(QuadraticProgram.builder()
                                .variable("x")
                                .linear("x", 1)
                                .build())
                        .status())
                .isEqualTo(Status.UNBOUNDED);
        assertThat(solves).hasValue(3);
        cached.sweep(
                Sweep.of(Cli.example("inspection.yaml")).withValues("A.1.1", List.of(2, 2, 5)),
                scratch,
                Settings.defaults());
        assertThat(solves).hasValue(4);
    }

    @Test
    void readsAModelWithOtherValues() {
        Equilibria library = Equilibria.create();
        BimatrixGame game = (BimatrixGame) library.read(
                Cli.example("inspection.yaml"), DcModel.MATPOWER, Map.of("A.shirk.trust", 7, "B.1", List.of(8, 9)));
        assertThat(game.a() + " " + game.b()).isEqualTo("[[2, 2], [0, 7]] [[8, 9], [-1, -3]]");
    }
}

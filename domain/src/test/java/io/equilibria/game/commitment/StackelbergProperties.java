package io.equilibria.game.commitment;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Equilibrium;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Node;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StackelbergProperties {
    private static final StackelbergKind KIND = new StackelbergKind(new LcpSolver());
    private static final Rig<StackelbergGame, Equilibrium> GAMES = new Rig<>(KIND);

    /** With two strategies and payoffs below 4, every mix at which the answer changes is a multiple of 1/60. */
    @Property(tries = 200, seed = "1")
    void noMixOnAFineGridPaysTheLeaderMore(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = random.nextInt(2, 4);
        int columns = random.nextInt(1, 6);
        Supplier<RealMatrix> payoffs = () -> RealMatrix.generate(rows, columns, (i, j) -> Real.of(random.nextInt(4)));
        BimatrixGame game = BimatrixGame.of(payoffs.get(), payoffs.get());
        Real best = Real.NEGATIVE_INFINITY;
        for (int k = 0; k < (rows == 2 ? 61 : 400); k++) {
            int first = rows == 2 ? k : random.nextInt(13) * 5;
            int second = rows == 2 ? 60 - k : random.nextInt(61 - first);
            RealVector mix =
                    RealVector.generate(rows, i -> Real.of(i == 0 ? first : i == 1 ? second : 60 - first - second, 60));
            RealVector answers = game.b().transpose().times(mix);
            RealVector earned = game.a().transpose().times(mix);
            best = IntStream.range(0, columns)
                    .filter(j -> answers.get(j).equals(Collections.max(answers)))
                    .mapToObj(earned::get)
                    .reduce(best, Real::max);
        }
        Report<Equilibrium> report = GAMES.solve(StackelbergGame.of(game));
        assertThat(report.exact()).isTrue();
        assertThat(report.solutions().get(0).payoffs().get(0).compareTo(best)).isBetween(0, rows == 2 ? 0 : 1);
    }

    @Test
    void aNashEquilibriumIsRejectedWhereCommitmentPaysMore() {
        StackelbergGame game =
                StackelbergGame.of(BimatrixGame.of(new double[][] {{2, 4}, {1, 3}}, new double[][] {{1, 0}, {0, 1}}));
        Equilibrium nash = new Equilibrium(List.of(RealVector.of(1, 0), RealVector.of(1, 0)), RealVector.of(2, 1));
        Check check = new Check(0);
        KIND.check(game, nash, check);
        assertThat(check.faults()).containsExactly("Player 1 gains by deviating (off by 1.5)");
        assertThat(KIND.audit(game, nash).get(0).rows().get(0)).contains(Node.of("committing to [1/2, 1/2]"));
    }
}

package io.equilibria.market.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.model.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerTest {
    /** A load of 100 at bus 2, which the generator at bus 1 meets for 1000. */
    private static final String CASE = """
            function mpc = two
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0; 2 1 100 0 0 0 1 1 0];
            mpc.gen = [1 0 0 0 0 1 100 1 200 0; 2 0 0 0 0 1 100 1 200 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 -360 360];
            mpc.gencost = [2 0 0 2 10 0; 2 0 0 2 30 0];
            %END
            """;

    private final Rig<PowerMarket, PowerEquilibrium> rig = new Rig<>(new PowerKind());

    private Real cost(String text) {
        return rig.solution(rig.read(new MatpowerFormat(), text).model()).cost();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            function mpc | function [mpc] | 1000 |
            mpc | grid | 1000 |
            %END | mpc.A = []; mpc.areas = [1 1]; | 1000 |
            %END | old.gencost = [2 0 0 2 1 0; 2 0 0 2 3 0]; | 1000 | 'old.gencost' is not part of the case
            %END | return~mpc.gencost = [2 0 0 2 1 0; 2 0 0 2 3 0]; | 1000 | function has ended
            %END | function mpc = other~mpc.baseMVA = 1; | 1000 | function has ended
            %END | mpc.if.lims = [1 -5 5]; | 1000 | 'mpc.if.lims' belongs to an extension
            mpc.version = '2'; | % | 1000 | no mpc.version
            1 3 0 0 0 0 1 1 0 | 1 3 0 0 0 0 1 1 30 | 1000 | the angle of the reference bus
            2 1 100 | 2 3 100 | 3000 |
            2 0 0 2 10 0; | 1 0 0 3 0 0 1.33333 12.13333 200 1820; | 910 | convex only within the rounding
            """)
    void readsOrSaysWhatItLeavesOut(String old, String replacement, String cost, String warning) {
        assertThat(rig.solution(new MatpowerFormat(), CASE.replace(old, replacement), warning)
                        .cost())
                .hasToString(cost);
    }

    @Test
    void twoReferenceBusesFixTheFlowBetweenThem() {
        Real cost = cost(CASE.replace("2 1 100 0 0 0 1 1 0", "2 3 100 0 0 0 1 1 -2"));
        assertThat(cost.doubleValue()).isCloseTo(3000 - 20 * Math.toRadians(2000), within(1e-9));
    }

    @Test
    void versionOneHasResultsWhereVersionTwoHasAngleLimits() {
        String narrow = CASE.replace("-360 360", "-1 1");
        assertThat(cost(narrow.replace("'2'", "'1'"))).hasToString("1000");
        assertThat(cost(narrow).doubleValue()).isGreaterThan(2000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            %END | mpc.A = [0 0 1 0]; mpc.u = 0.4; | line 8: mpc.A: holds user-defined constraints
            %END | mpc.N = [0 0 1 0]; mpc.Cw = 5; | user-defined costs
            '2' | '3' | mpc.version is 3
            %END | [PQ, PV] = idx_bus; | line 8: '[PQ, PV] = idx_bus;' is code
            function mpc | function [baseMVA, bus] | version 1
            2 0 0 2 10 0; | 1 0 0 3 0 0 50.12345 600.12345 100 1000; | not convex
            """)
    void refusesWithTheCause(String old, String replacement, String cause) {
        assertThatThrownBy(() -> rig.read(new MatpowerFormat(), CASE.replace(old, replacement)))
                .hasMessageContaining(cause);
    }

    /** Bus 2 supplies bus 1 backwards. Of the flow f at bus 1, 0.95·f − 2 is at bus 2, and that is what the negative limit bounds. */
    @ParameterizedTest
    @CsvSource({"-100, 100, 10, 111000/19", "-100, -50, 90, 227500/19"})
    void aNegativeLimitOfADcLineHoldsAtItsReceivingEnd(int least, int most, int costAtTwo, String cost) {
        assertThat(cost("""
                mpc.version = '2'; mpc.baseMVA = 100;
                mpc.bus = [1 3 200 0 0 0 1 1 0 230 1 1.1 0.9; 2 3 0 0 0 0 1 1 0 230 1 1.1 0.9];
                mpc.gen = [1 0 0 0 0 1 100 1 300 0; 2 0 0 0 0 1 100 1 300 0];
                mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 0 -360 360];
                mpc.gencost = [2 0 0 2 50 0; 2 0 0 2 %d 0];
                mpc.dcline = [1 2 1 0 0 0 0 1 1 %d %d 0 0 0 0 2 0.05];
                """.formatted(costAtTwo, least, most))).hasToString(cost);
    }
}

package io.equilibria.market.power;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Formulation;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A power market as the LCP of its {@link MarketRows}. */
final class PowerReduction implements Reduction<PowerEquilibrium> {
    private final PowerMarket market;
    private final Optional<MarketRows> rows;
    private final Lcp lcp;

    private PowerReduction(PowerMarket market) {
        this.market = market;
        Lcp.Builder builder = Lcp.builder();
        rows = Adequacy.contradiction(market).isPresent()
                ? Optional.empty()
                : Optional.of(new MarketRows(market, builder, Real.ONE));
        lcp = rows.isPresent() ? builder.build() : LinearConditions.impossible();
    }

    static Formulation<PowerEquilibrium> of(PowerMarket market) {
        PowerReduction linear = new PowerReduction(market);
        return market.isCurved() && linear.rows.isPresent()
                ? new NonlinearModel<>(
                                MarketRows.withCurves(linear.lcp, List.of(linear.rows.get()), linear.quantities()),
                                linear::mapBack,
                                MarketRows.withoutEnclosure())
                        .withLinearQuantities(linear::quantities)
                : linear;
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public PowerEquilibrium mapBack(RealVector x) {
        return rows.orElseThrow().dispatch(x).equilibrium();
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return MarketRows.quantities(market, rows, "");
    }

    /** A generator whose cost has several pieces has no profit here, since that is not one quadratic. */
    @Override
    public Map<String, QuadraticForm> quadraticQuantities() {
        Map<String, QuadraticForm> quantities = new LinkedHashMap<>();
        rows.ifPresent(variables -> IntStream.range(0, market.generators.size())
                .filter(g -> market.generators.get(g).pieces().size() == 1)
                .forEach(g -> {
                    Generator generator = market.generators.get(g);
                    Generator.Piece piece = generator.pieces().get(0);
                    LinearForm output = LinearForm.variable(variables.output(g));
                    LinearForm margin = LinearForm.variable(variables.price(market.busOf.get(g)))
                            .plus(output.times(
                                    generator.slope().times(Reals.HALF).negate()));
                    quantities.put(
                            "profits." + market.generatorNames.get(g),
                            QuadraticForm.of(margin, output)
                                    .plus(QuadraticForm.of(output.times(piece.cost())
                                            .plus(piece.constant())
                                            .times(Real.of(-1)))));
                }));
        return quantities;
    }

    @Override
    public boolean isExact() {
        return market.isExact();
    }

    @Override
    public boolean impliesIfUnsolvable(Status status) {
        return status == Status.NO_SOLUTION || (status == Status.INFEASIBLE && Adequacy.isSolvableIfFeasible(market));
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        Optional<String> plain = Adequacy.contradiction(market).or(() -> Adequacy.imbalance(market, List.of()));
        if (plain.isPresent()) {
            return Diagnosis.of(Status.INFEASIBLE, plain.get());
        }
        Lcp.Builder builder = Lcp.builder();
        MarketRows physical = new MarketRows(market, builder, Real.ZERO);
        Lcp feasibility = builder.build();
        Outcome outcome = solver.solve(feasibility, Goal.one());
        if (!(outcome.termination() instanceof Termination.Ray ray)) {
            return Adequacy.withoutRay(outcome);
        }
        List<String> limits = physical.limitsIn(Adequacy.weights(feasibility, ray));
        String otherwise =
                market.ties.isEmpty() ? "at the angles that are held" : "within the limits of the generators";
        return Diagnosis.of(
                Status.INFEASIBLE,
                "the load cannot be met "
                        + (limits.isEmpty() ? otherwise : "within the limits of " + Spelling.list(limits)));
    }
}

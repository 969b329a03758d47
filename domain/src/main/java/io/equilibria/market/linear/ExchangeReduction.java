package io.equilibria.market.linear;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An exchange market as Eaves's LCP. Its rows for goods and agents sum to zero, so each holds as an equation.
 *
 * <p>Only relative prices matter, so the floor of 1 on wanted goods costs nothing and rules out the zero solution. An
 * agent who wants nothing may spend on anything.
 */
final class ExchangeReduction implements Reduction<Allocation> {
    private final ExchangeMarket market;
    private final Economy economy;
    private final int goods;
    private final EavesLcp eaves;
    private final Lcp lcp;
    private final LinearForm total;

    ExchangeReduction(ExchangeMarket market) {
        this.market = market;
        economy = market.economy;
        goods = economy.goods().size();
        boolean anyWanted = !economy.utilities().entries().isEmpty();
        RealVector floors = RealVector.generate(goods, j -> Real.of(economy.isWanted(j) || !anyWanted ? 1 : 0));
        RealMatrix shares = RealMatrix.generate(
                economy.agents().size(),
                goods,
                (i, j) -> market.endowments.get(i, j).over(economy.supplies().get(j)));
        eaves = new EavesLcp(
                economy, floors, shares.times(floors)::get, (i, j) -> economy.wants(i, j) || economy.isIndifferent(i));
        shares.forEach((i, j, share) -> eaves.builder.add(goods + i, j, share.negate()));
        lcp = eaves.builder.build();
        total = IntStream.range(0, goods).mapToObj(eaves::price).reduce(LinearForm.ZERO, LinearForm::plus);
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public Allocation mapBack(RealVector x) {
        return eaves.mapBack(x, total.at(x));
    }

    /** Scaling all prices is always a ray. Any other takes some good's relative price below that at every vertex. */
    @Override
    public boolean reachesBeyond(List<RealVector> vertices, Solver solver) {
        return IntStream.range(0, goods).anyMatch(j -> {
            Real least = vertices.stream()
                    .map(x -> eaves.price(j).at(x).over(total.at(x)))
                    .reduce(Real::min)
                    .orElseThrow();
            Condition cheaper =
                    new Condition(total.times(least).plus(eaves.price(j).times(Real.of(-1))), Condition.Sign.POSITIVE);
            return solver.solve(lcp, Goal.one().where(cheaper)).status() != Status.NO_SOLUTION;
        });
    }

    /** Gale's condition (1976): a group that owns all that it wants must own nothing else of value. */
    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        for (int agent = 0; agent < economy.agents().size(); agent++) {
            BitSet group = selfSufficientGroup(agent);
            OptionalInt spare = IntStream.range(0, goods)
                    .filter(j -> economy.isWanted(j)
                            && group.stream().noneMatch(i -> economy.isIndifferent(i) || economy.wants(i, j))
                            && group.stream()
                                    .anyMatch(i -> market.endowments.get(i, j).signum() > 0))
                    .findFirst();
            if (spare.isPresent()) {
                String members = Spelling.list(
                        group.stream().mapToObj(economy.agents()::get).toList());
                return Diagnosis.of(
                        Status.NO_SOLUTION,
                        "the group of " + members + " owns all that it wants, and also some "
                                + economy.goods().get(spare.getAsInt())
                                + ", which others want: at any positive price the group has income that it cannot spend");
            }
        }
        return Diagnosis.of(Status.NO_SOLUTION, "");
    }

    private BitSet selfSufficientGroup(int first) {
        BitSet group = new BitSet();
        group.set(first);
        for (int size = 0; size < group.cardinality(); ) {
            size = group.cardinality();
            BitSet wanted = new BitSet();
            economy.utilities().forEach((i, j, utility) -> wanted.set(j, wanted.get(j) || group.get(i)));
            market.endowments.forEach((i, j, amount) -> group.set(i, group.get(i) || wanted.get(j)));
        }
        return group;
    }
}

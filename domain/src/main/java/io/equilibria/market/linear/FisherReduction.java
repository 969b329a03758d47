package io.equilibria.market.linear;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A Fisher market as Eaves's LCP. A buyer who wants nothing keeps the budget.
 *
 * <p>No buyer gets more utility than all goods together give, U, so a good is worth at least budget × u/U to each. Money
 * is rescaled to put that above the floor of 1, which therefore never binds.
 */
final class FisherReduction implements Reduction<Allocation> {
    private final Economy economy;
    private final Real money;
    private final Optional<String> unaffordable;
    private final EavesLcp eaves;
    private final Lcp lcp;

    FisherReduction(FisherMarket market) {
        economy = market.economy;
        RealVector totals = economy.utilities().times(economy.supplies());
        Real[] least = Reals.zeros(economy.goods().size());
        economy.utilities()
                .forEach((i, j, utility) -> least[j] = least[j].max(market.budgets
                        .get(i)
                        .times(utility)
                        .times(economy.supplies().get(j))
                        .over(totals.get(i))));
        unaffordable = IntStream.range(0, least.length)
                .filter(j -> least[j].signum() == 0 && economy.isWanted(j))
                .mapToObj(economy.goods()::get)
                .findFirst();
        Real cheapest = Arrays.stream(least)
                .filter(worth -> worth.signum() > 0)
                .reduce(Real::min)
                .orElse(Real.ONE);
        money = Real.of(Spelling.decimal(Real.of(4).over(cheapest), 1));
        RealVector floors = RealVector.generate(least.length, j -> Real.of(least[j].signum()));
        eaves = new EavesLcp(
                economy,
                floors,
                i -> economy.isIndifferent(i)
                        ? Real.ZERO
                        : market.budgets.get(i).times(money),
                (i, j) -> economy.wants(i, j) && market.budgets.get(i).signum() > 0);
        lcp = unaffordable.isPresent() ? LinearConditions.impossible() : eaves.builder.build();
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public Allocation mapBack(RealVector x) {
        return eaves.mapBack(x, money);
    }

    @Override
    public boolean reachesBeyond(List<RealVector> vertices, Solver solver) {
        return false;
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        return Diagnosis.of(
                Status.NO_SOLUTION,
                unaffordable
                        .map(good -> "only buyers without money want " + good
                                + ": at any price it stays unsold, and for free they want no end of it")
                        .orElse(""));
    }
}

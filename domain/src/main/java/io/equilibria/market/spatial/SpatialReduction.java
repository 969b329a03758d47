package io.equilibria.market.spatial;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.market.internal.Elastic;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spatial market as a mixed LCP in prices, supplies, demands, flows and quota prices, in that order.
 *
 * <p>A price is complementary to its site's excess supply; a supply, demand or flow to its marginal loss; and a quota's
 * price to its slack. M is monotone unless supply falls, cross effects are strong, or a tariff is ad valorem.
 */
final class SpatialReduction implements Reduction<SpatialEquilibrium> {
    private static final List<String> GROUPS = List.of("prices.", "supply.", "demand.");

    private final SpatialMarket market;
    private final int sites;
    private final int firstQuota;
    private final Lcp lcp;

    SpatialReduction(SpatialMarket market) {
        this.market = market;
        sites = market.sites.size();
        firstQuota = 3 * sites + market.arcs.size();
        lcp = conditions(Real.ONE);
    }

    /** With a weight of zero on all money, what is left is whether fixed demand can be met at all. */
    private Lcp conditions(Real money) {
        Lcp.Builder builder = Lcp.builder();
        market.sites.forEach(site -> builder.variable(Real.ZERO, Real.INFINITY, Real.ZERO));
        addCurves(builder, market.supply, Real.ONE, money);
        addCurves(builder, market.demand, Real.of(-1), money);
        for (SpatialMarket.Arc arc : market.arcs) {
            Route route = arc.route();
            Real share = route.adValorem().times(money);
            Real markup = share.plus(money);
            int flow = builder.variable(
                    Real.ZERO,
                    route.capacity(),
                    route.cost().times(markup).plus(route.tariff().times(money)));
            builder.couple(arc.to(), flow, Real.ONE);
            builder.couple(arc.from(), flow, Real.of(-1));
            builder.add(flow, arc.from(), share);
            builder.add(flow, flow, route.slope().times(markup));
        }
        for (Quota quota : market.quotas) {
            int price = builder.variable(Real.ZERO, Real.INFINITY, quota.limit());
            IntStream.range(0, market.arcs.size())
                    .filter(a -> quota.covers(market.arcs.get(a).route()))
                    .forEach(a -> builder.couple(price, 3 * sites + a, Real.of(-1)));
        }
        return builder.build();
    }

    private void addCurves(Lcp.Builder builder, List<Curve> curves, Real sign, Real money) {
        for (int site = 0; site < sites; site++) {
            Curve curve = curves.get(site);
            Optional<Curve.Response> line = curve.response();
            int quantity = line.isPresent()
                    ? addByPrice(builder, site, curve, line.get(), sign, money)
                    : addByQuantity(builder, site, curve, sign.times(money));
            builder.couple(site, quantity, sign);
        }
    }

    private int addByQuantity(Lcp.Builder builder, int site, Curve curve, Real weight) {
        int quantity =
                builder.variable(curve.least(), curve.most(), curve.intercept().times(weight));
        builder.add(quantity, quantity, curve.slope().times(weight));
        curve.cross()
                .forEach((good, effect) ->
                        builder.add(quantity, quantity - site + market.beside(site, good), effect.times(weight)));
        return quantity;
    }

    /** The row is the quantity less what the prices call for. Over |response|, it is that of the inverse curve, and keeps M monotone. */
    private int addByPrice(Lcp.Builder builder, int site, Curve curve, Curve.Response line, Real sign, Real money) {
        Real weight = line.response().signum() == 0
                ? money
                : money.over(line.response().abs());
        int quantity = builder.variable(
                curve.least(), curve.most(), line.quantity().times(weight).negate());
        builder.add(quantity, quantity, weight);
        // This takes the place of the price that coupling puts into the row.
        builder.add(quantity, site, sign.times(money).minus(line.response().times(weight)));
        curve.cross()
                .forEach((good, effect) -> builder.add(
                        quantity,
                        market.beside(site, good),
                        effect.times(weight).negate()));
        return quantity;
    }

    /** Returns the conditions with the prices on curves of constant elasticity, which the LCP lacks, in their quantities' rows. */
    NonlinearModel<SpatialEquilibrium> curved() {
        List<Optional<Elastic>> curves = Stream.concat(market.supply.stream(), market.demand.stream())
                .map(Curve::elastic)
                .toList();
        double price = curves.stream()
                .flatMap(Optional::stream)
                .mapToDouble(curve -> curve.price().doubleValue())
                .average()
                .orElse(1);
        Conditions.Builder builder = Conditions.from(
                lcp,
                this::name,
                v -> v < sites
                        ? price
                        : v < 3 * sites
                                ? curves.get(v - sites)
                                        .map(curve -> curve.quantity().doubleValue())
                                        .orElse(0.0)
                                : 0);
        for (int k = 0; k < curves.size(); k++) {
            int quantity = sites + k;
            Real sign = Real.of(k < sites ? 1 : -1);
            curves.get(k)
                    .ifPresent(curve -> builder.add(
                            quantity,
                            curve.priceAt(Expression.variable(quantity)).times(sign)));
        }
        return new NonlinearModel<>(builder.build(), this::mapBack, new SpatialFormulas(market).formulas())
                .withLinearQuantities(this::quantities);
    }

    private String name(int variable) {
        if (variable < 3 * sites) {
            return GROUPS.get(variable / sites) + market.sites.get(variable % sites);
        }
        if (variable >= firstQuota) {
            return "quotaPrices." + market.quotas.get(variable - firstQuota).name();
        }
        SpatialMarket.Arc arc = market.arcs.get(variable - 3 * sites);
        return "flows." + arc.route().from() + "->" + market.sites.get(arc.to());
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public SpatialEquilibrium mapBack(RealVector x) {
        return new Trade(
                        market,
                        x.slice(0, sites),
                        x.slice(sites, 2 * sites),
                        x.slice(2 * sites, 3 * sites),
                        x.slice(3 * sites, firstQuota),
                        x.slice(firstQuota, x.size()))
                .equilibrium();
    }

    @Override
    public Map<String, QuadraticForm> quadraticQuantities() {
        return new SpatialMoney(market).quantities();
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        IntStream.range(0, lcp.size())
                .forEach(v -> quantities.merge(name(v), LinearForm.variable(v), LinearForm::plus));
        return quantities;
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        Outcome physical = solver.solve(conditions(Real.ZERO), Goal.one());
        if (physical.termination() instanceof Termination.Ray ray) {
            Stream<Real> levels = ray.direction().slice(0, sites).stream()
                    .filter(weight -> weight.signum() > 0)
                    .distinct();
            return Diagnosis.of(
                    Status.NO_SOLUTION,
                    levels.flatMap(level -> shortage(ray.direction(), level).stream())
                            .findFirst()
                            .orElse("capacities and quotas do not let the fixed demand be met"));
        }
        String growth =
                "fixed demand can be met, but no finite prices and quantities balance; look for flat or falling supply without a capacity, strong cross effects, or a round trip that pays";
        return Diagnosis.of(Status.NO_SOLUTION, physical.status() == Status.SOLVED ? growth : "");
    }

    /** The sites that the ray weighs most need more than they can produce and import. */
    private Optional<String> shortage(RealVector ray, Real level) {
        IntPredicate inside = site -> ray.get(site).compareTo(level) >= 0;
        List<Quota> binding = IntStream.range(0, market.quotas.size())
                .filter(k -> ray.get(firstQuota + k).signum() > 0)
                .mapToObj(market.quotas::get)
                .toList();
        Real needed =
                Reals.sum(sites, s -> inside.test(s) ? market.demand.get(s).least() : Real.ZERO);
        Real available = Reals.sum(
                        sites, s -> inside.test(s) ? market.supply.get(s).most() : Real.ZERO)
                .plus(Reals.sum(binding.size(), k -> binding.get(k).limit()));
        for (SpatialMarket.Arc arc : market.arcs) {
            if (inside.test(arc.to())
                    && !inside.test(arc.from())
                    && binding.stream().noneMatch(quota -> quota.covers(arc.route()))) {
                available = available.plus(arc.route().capacity());
            }
        }
        List<String> needy = IntStream.range(0, sites)
                .filter(s -> inside.test(s) && market.demand.get(s).least().signum() > 0)
                .mapToObj(market.sites::get)
                .toList();
        String message = "demand in " + Spelling.list(needy) + " is " + Spelling.brief(needed) + "; at most "
                + Spelling.brief(available) + " can reach " + (needy.size() == 1 ? "it" : "them");
        return needed.compareTo(available) > 0 ? Optional.of(message) : Optional.empty();
    }
}

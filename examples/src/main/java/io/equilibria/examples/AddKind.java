package io.equilibria.examples;

import io.equilibria.Equilibria;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Format;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.KindModule;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.Source;
import io.equilibria.model.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Adds a kind of model with a file format of its own: one price that clears excess demand, which falls by one for each unit of price. */
public final class AddKind {
    private AddKind() {}

    /** The model: the excess demand at a price of zero. */
    public record Auction(Real excess) implements Model<Sale> {}

    /** Its solution. */
    public record Sale(Real price) {}

    /** The price is complementary to the excess supply, price − excess. */
    record AuctionReduction(Lcp lcp) implements Reduction<Sale> {
        @Override
        public Sale mapBack(RealVector x) {
            return new Sale(x.get(0));
        }
    }

    static final class AuctionKind implements Kind<Auction, Sale> {
        @Override
        public String name() {
            return "auction";
        }

        @Override
        public Class<Auction> modelType() {
            return Auction.class;
        }

        @Override
        public Class<Sale> solutionType() {
            return Sale.class;
        }

        @Override
        public Auction read(Item document) {
            return new Auction(document.fields("excess").get("excess").number());
        }

        @Override
        public Optional<String> schema() {
            return Optional.of("""
                    {"properties": {"excess": {"$ref": "#/$defs/number"}}, "required": ["excess"]}""");
        }

        @Override
        public Reduction<Sale> reduce(Auction auction) {
            Lcp.Builder lcp = Lcp.builder();
            int price = lcp.variable(Real.ZERO, Real.INFINITY, auction.excess().negate());
            lcp.add(price, price, Real.ONE);
            return new AuctionReduction(lcp.build());
        }

        @Override
        public void check(Auction auction, Sale sale, Check check) {
            check.optimal(
                    sale.price(),
                    Real.ZERO,
                    Real.INFINITY,
                    1,
                    sale.price().minus(auction.excess()),
                    1,
                    () -> "the price");
        }

        @Override
        public List<Table> tables(Auction auction, Sale sale) {
            return List.of(new Table("sale", List.of("price"), List.of(Table.row(sale.price()))));
        }
    }

    /** A file such as "BIDS 2 3/2", whose numbers add up to the excess demand. */
    static final class BidsFormat implements Format {
        @Override
        public String name() {
            return "a list of bids";
        }

        @Override
        public List<String> endings() {
            return List.of("bids");
        }

        @Override
        public boolean recognises(Source source) {
            return source.text().startsWith("BIDS");
        }

        @Override
        public Node read(Source source) {
            Real excess = Pattern.compile("\\s+")
                    .splitAsStream(source.text())
                    .skip(1)
                    .map(bid -> source.root(new Node.Text(bid, 1)).number())
                    .reduce(Real.ZERO, Real::plus);
            return Node.of(Map.of("kind", "auction", "excess", excess));
        }
    }

    /** Contributes the kind and its format. */
    public static final class AuctionModule extends KindModule {
        @Override
        protected void configure() {
            contributeKind(AuctionKind.class);
            contributeFormat(BidsFormat.class);
        }
    }

    public static void main(String[] args) throws IOException {
        Equilibria equilibria = Equilibria.createWith(new AuctionModule());
        Path file = Files.writeString(Files.createTempFile("auction", ".bids"), "BIDS 2 3/2");
        Auction auction = (Auction) equilibria.read(file);
        Files.delete(file);
        System.out.println("price " + equilibria.solve(auction).solution().price());
    }
}

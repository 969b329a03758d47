package io.equilibria.internal.choice;

import io.equilibria.lcp.Real;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A value of a model that is chosen within a range. */
record Choice(String path, Real low, Real high) {
    private static final Pattern FORM = Pattern.compile("(?s)(.+)=([^=]+?)\\.\\.([^=]+)");

    static Choice read(Item item) {
        Matcher parts = FORM.matcher(item.text());
        if (!parts.matches()) {
            throw item.error("must be PATH=LOW..HIGH, such as routes.north->south.tariff=0..20");
        }
        IntFunction<Real> number = group -> item.part(
                        new Node.Text(parts.group(group).strip(), item.node().line()),
                        () -> group == 2 ? "LOW" : "HIGH")
                .number();
        Choice choice = new Choice(parts.group(1).strip(), number.apply(2), number.apply(3));
        if (choice.low.compareTo(choice.high) > 0) {
            throw item.error("the range of " + choice.path + " runs backwards");
        }
        return choice;
    }

    /** Returns the value that lies a share of the way through the range. */
    Real at(Real share) {
        return low.plus(high.minus(low).times(share));
    }

    @Override
    public String toString() {
        return path + "=" + low + ".." + high;
    }
}

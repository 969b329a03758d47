package io.equilibria.internal.choice;

import io.equilibria.internal.change.Address;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chosen;
import io.equilibria.model.Item;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.solving.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A model's document with some of its values left open. */
public final class OpenModel implements Model<Chosen<Object>> {
    final List<Choice> choices;

    /** The model with each value a third of the way through its range. At an end, a model may lose a variable. */
    final Subject<Object> sample;

    final RealVector samplePoint;
    private final Item document;
    private final List<Address> addresses = new ArrayList<>();
    private final Function<Item, Subject<?>> reader;

    /** Takes the document without its key {@code choose}, and that key's value. */
    public OpenModel(Item document, Item choose, Function<Item, Subject<?>> reader) {
        this.document = document;
        this.reader = reader;
        choices = (choose.node() instanceof Node.Sequence ? choose.items("choice") : List.of(choose))
                .stream().map(Choice::read).toList();
        Map<String, List<List<String>>> axes = reader.apply(document).axes();
        for (Choice choice : choices) {
            Address address = new Address(choice.path(), document.node(), axes, choose);
            if (addresses.stream().anyMatch(address::overlaps)) {
                throw address.error("it is chosen twice");
            }
            addresses.add(address);
        }
        samplePoint = RealVector.generate(choices.size(), k -> choices.get(k).at(Real.of(1, 3)));
        sample = at(samplePoint);
    }

    @SuppressWarnings("unchecked") // The solutions only go back to the kind that made them.
    Subject<Object> at(RealVector values) {
        Node changed = document.node();
        for (int k = 0; k < addresses.size(); k++) {
            changed = addresses.get(k).set(changed, new Node.Text(values.get(k).toString(), 0));
        }
        return (Subject<Object>) reader.apply(document.changedTo(changed));
    }

    List<String> paths() {
        return choices.stream().map(Choice::path).toList();
    }

    Subject<Object> at(Map<String, Real> chosen) {
        return at(Names.exactlyInOrder(paths(), chosen));
    }

    public Subject<Chosen<Object>> subject(List<String> warnings) {
        return new Subject<>(new OpenKind(), this, warnings, Optional.of(sample));
    }

    public List<String> warnings() {
        return sample.warnings();
    }

    @Override
    public String title() {
        return sample.model().title();
    }
}

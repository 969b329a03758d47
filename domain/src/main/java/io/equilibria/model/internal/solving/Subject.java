package io.equilibria.model.internal.solving;

import io.equilibria.lcp.Lcp;
import io.equilibria.model.Check;
import io.equilibria.model.Concept;
import io.equilibria.model.Formulation;
import io.equilibria.model.Kind;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model together with its kind, and the warnings about the file that it was read from. A concept has a base that it is about. */
public record Subject<S>(Kind<Model<S>, S> kind, Model<S> model, List<String> warnings, Optional<Subject<?>> base) {
    public Subject(Kind<Model<S>, S> kind, Model<S> model, List<String> warnings) {
        this(kind, model, warnings, Optional.empty());
    }

    /** Returns the kind that the model's file names. */
    public String kindName() {
        return base.map(Subject::kindName).orElseGet(kind::name);
    }

    public Optional<String> concept() {
        return kind instanceof Concept<?, ?> ? Optional.of(kind.name()) : kind.concept(model);
    }

    /** Returns the subject with one of its kind's own solution concepts, if the kind has it. */
    public Optional<Subject<S>> withConcept(String concept) {
        return kind.withConcept(model, concept).map(changed -> new Subject<>(kind, changed, warnings, base));
    }

    public Formulation<S> formulate() {
        return kind.formulate(model);
    }

    /** Returns the one LCP that the model is, or refuses a model that is none. */
    public Map<String, Node> restatedKeys() {
        return kind.restatedKeys(model);
    }

    public Optional<Node> derivedModel() {
        return kind.derivedModel(model);
    }

    public Lcp reduce() {
        return kind.reduce(model).lcp();
    }

    public List<Table> tables(S solution) {
        return kind.tables(model, solution);
    }

    public Map<String, List<List<String>>> axes() {
        return base.map(Subject::axes).orElseGet(() -> kind.axes(model));
    }

    public Check check(S solution, double tolerance) {
        Check check = new Check(tolerance);
        kind.check(model, solution, check);
        return check;
    }
}

package io.equilibria.model.internal.solving;

import io.equilibria.model.Check;
import io.equilibria.model.Kind;
import io.equilibria.model.Model;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import java.util.List;
import java.util.Map;

/** A model together with its kind, and the warnings about the file that it was read from. */
public record Subject<S>(Kind<Model<S>, S> kind, Model<S> model, List<String> warnings) {
    public Reduction<S> reduce() {
        return kind.reduce(model);
    }

    public List<Table> tables(S solution) {
        return kind.tables(model, solution);
    }

    public Map<String, List<List<String>>> axes() {
        return kind.axes(model);
    }

    public Check check(S solution, double tolerance) {
        Check check = new Check(tolerance);
        kind.check(model, solution, check);
        return check;
    }
}

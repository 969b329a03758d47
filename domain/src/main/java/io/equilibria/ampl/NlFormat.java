package io.equilibria.ampl;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Status;
import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.SolverProtocol;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** AMPL's .nl format, text or binary. */
final class NlFormat implements Format, SolverProtocol {
    private static final Pattern START = Pattern.compile("\\Ag\\d[ \\d.eE+-]*+(#.*+|\\t.*+)?\\n *+\\d++ ++\\d++ ++\\d");

    @Override
    public String name() {
        return "AMPL's form, which Pyomo and JuMP write too";
    }

    @Override
    public List<String> endings() {
        return List.of("nl");
    }

    @Override
    public boolean recognises(Source source) {
        return source.startMatches(START);
    }

    @Override
    public Node read(Source source) {
        return NlReader.read(source);
    }

    @Override
    public byte[] answer(Source problem, Status status, String message, Optional<Node> solution) {
        Function<String, List<Double>> numbers = key -> solution.flatMap(found -> found.find(key)).stream()
                .flatMap(Node::numbers)
                .map(Real::doubleValue)
                .toList();
        return new SolFile(new NlHeader(problem), status, message, numbers.apply("duals"), numbers.apply("values"))
                .bytes();
    }
}

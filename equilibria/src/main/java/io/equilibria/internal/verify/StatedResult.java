package io.equilibria.internal.verify;

import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.Status;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A result as a file states it. */
record StatedResult(Fields fields, Status status, Question question, List<Claim> claims) {
    private static final String[] KEYS =
            ("kind concept choose global title status complete proof message warnings question unbounded objective bound gap "
                            + "solutions undecided components certificate residuals stats scenario case parameters")
                    .split(" ", -1);

    static StatedResult read(Item document, Subject<?> subject) {
        Fields fields = document.fields(KEYS);
        String kind = subject.kindName();
        fields.find("concept")
                .filter(concept -> !subject.concept().equals(Optional.of(concept.text())))
                .ifPresent(concept -> {
                    throw concept.error("is " + concept.text()
                            + ", which the model does not ask for; give the same --concept as when solving");
                });
        if (!fields.find("kind").map(Item::text).orElse(kind).equals(kind)) {
            throw fields.get("kind").error("is " + fields.text("kind") + ", but the model is of kind " + kind);
        }
        return new StatedResult(
                fields,
                fields.find("status").map(StatedResult::status).orElse(Status.SOLVED),
                fields.find("question").map(Question::read).orElse(Question.ONE),
                fields.items("solutions", "solution").stream().map(Claim::of).toList());
    }

    private static Status status(Item item) {
        List<String> words = Arrays.stream(Status.values()).map(Wording::status).toList();
        return List.of(Status.values()).get(words.indexOf(item.choice(words.toArray(String[]::new))));
    }

    StatedResult withQuestion(Question other) {
        return new StatedResult(fields, status, other, claims);
    }

    boolean isMarkedExact() {
        return fields.text("proof").equalsIgnoreCase("exact");
    }

    boolean isComplete() {
        return fields.find("complete").map(Item::flag).orElse(false);
    }

    /** Whether the run is said to have come to an answer. */
    boolean isDecided() {
        return status != Status.LIMIT && status != Status.FAILED;
    }
}

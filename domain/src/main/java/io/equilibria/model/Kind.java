package io.equilibria.model;

import io.equilibria.lcp.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that the library needs to read, solve, check and show one kind of model. It must be safe to call from many
 * threads.
 *
 * @param <M> the model
 * @param <S> its solution: a record, whose components are the keys of the JSON result. They may be strings, booleans,
 *     {@code Real}s, lists and string-keyed maps of these, and further such records.
 */
public interface Kind<M extends Model<S>, S> {
    /** Returns the value of {@code kind} in model files. */
    String name();

    /** Returns the class of the model. */
    Class<M> modelType();

    /** Returns the class of a solution. */
    Class<S> solutionType();

    /** Reads a model from a document, whose {@code kind} and {@code version} have been taken out. */
    M read(Item document);

    /**
     * Returns a document with the contents of files in place of their names, before any scenario changes it. Tables that are named at
     * the top level, or one mapping below it, are put in afterwards in any case.
     */
    default Node include(Node.Mapping document, Neighbours files) {
        return document;
    }

    /** Returns the solution concept that a model asks for, if the kind has several of its own and this is not the usual one. */
    default Optional<String> concept(M model) {
        return Optional.empty();
    }

    /** Returns the model with one of the kind's own solution concepts, if the kind has it. */
    default Optional<M> withConcept(M model, String concept) {
        return Optional.empty();
    }

    /** Returns the keys of a model's document that an option may have set, and that a result repeats so that it can be checked without that option. */
    default Map<String, Node> restatedKeys(M model) {
        return Map.of();
    }

    /** Reduces a model to an LCP. */
    Reduction<S> reduce(M model);

    /** States a model as a problem for the engine. That is its LCP, unless this is a {@link FormulatingKind}. */
    default Formulation<S> formulate(M model) {
        return reduce(model);
    }

    /** Returns what the kind derives from a model, such as its conditions or its strategic form, as the document of another model that people can read. */
    default Optional<Node> derivedModel(M model) {
        return Optional.empty();
    }

    /** States the equilibrium conditions in the model's own terms, without using the reduction. */
    void check(M model, S solution, Check check);

    /** Presents a solution as tables, which every output format can show. */
    List<Table> tables(M model, S solution);

    /**
     * Returns the JSON Schema of the document's own keys: its {@code properties}, and perhaps {@code required} and {@code
     * $defs}. It may refer to the shared definitions {@code number}, {@code bound}, {@code name}, {@code names}, {@code
     * vector}, {@code matrix} and {@code table}. By default it is the resource {@code NAME.schema.json} beside this class.
     */
    default Optional<String> schema() {
        try (InputStream in = getClass().getResourceAsStream(name() + ".schema.json")) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether people would rather read its exact numbers as fractions than as decimals, as with probabilities. */
    default boolean showsFractions() {
        return true;
    }

    /** Reads a solution back from a result, or from another source. */
    default S readSolution(M model, Item solution) {
        return solution.as(solutionType());
    }

    /** Returns tables that show a person how near a claimed solution is to an equilibrium. */
    default List<Table> audit(M model, S solution) {
        return List.of();
    }

    /** Groups all extreme solutions into connected components; the list is empty if the kind does not. */
    default List<Component> components(List<S> solutions) {
        return List.of();
    }

    /** Draws the solutions, of which there is at least one, for a report. */
    default List<Chart> charts(M model, List<S> solutions, List<Component> components) {
        return List.of();
    }

    /** Returns, for keys of the document that hold nested lists, the names by which a scenario may index each level. */
    default Map<String, List<List<String>>> axes(M model) {
        return Map.of();
    }

    /** Checks the evidence of a {@link Diagnosis}, and returns whether this kind has such evidence. */
    default boolean checkEvidence(M model, Status status, Item evidence, Check check) {
        return false;
    }
}

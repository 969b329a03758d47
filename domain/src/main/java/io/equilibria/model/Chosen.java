package io.equilibria.model;

import io.equilibria.lcp.Real;
import java.util.Map;

/**
 * A solution of a model in which some values were left to be chosen. Results list the solution's own keys, and then {@code chosen}.
 *
 * @param solution the solution of the model with those values
 * @param chosen each value, by its path
 * @param <S> the model's own solution
 */
public record Chosen<S>(S solution, Map<String, Real> chosen) {}

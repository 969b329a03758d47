/** Logit quantal response equilibria of tables and trees, and their fit to observed play. */
@NullMarked
package io.equilibria.game.logit;

import org.jspecify.annotations.NullMarked;

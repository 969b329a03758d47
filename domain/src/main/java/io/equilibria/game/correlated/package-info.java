/** Correlated equilibria of games in strategic form. */
@NullMarked
package io.equilibria.game.correlated;

import org.jspecify.annotations.NullMarked;

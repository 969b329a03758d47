/** The best mixed strategy for the first of two players to commit to. */
@NullMarked
package io.equilibria.game.commitment;

import org.jspecify.annotations.NullMarked;

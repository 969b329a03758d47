/** Games of any number of players, with a payoff to each for every profile of strategies. */
@NullMarked
package io.equilibria.game.strategic;

import org.jspecify.annotations.NullMarked;

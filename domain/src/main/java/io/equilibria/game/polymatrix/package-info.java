/** Games of any number of players who meet in pairs. */
@NullMarked
package io.equilibria.game.polymatrix;

import org.jspecify.annotations.NullMarked;

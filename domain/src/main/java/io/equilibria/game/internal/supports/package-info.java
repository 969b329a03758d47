/** Every equilibrium of a table of any number of players, support by support. */
@NullMarked
package io.equilibria.game.internal.supports;

import org.jspecify.annotations.NullMarked;

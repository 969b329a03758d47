/** Tables and trees as agents who each choose one move, in doubles, and the path to an equilibrium that serves both. */
@NullMarked
package io.equilibria.game.internal.agents;

import org.jspecify.annotations.NullMarked;

/** Games of two players in extensive form, with chance and hidden information. */
@NullMarked
package io.equilibria.game.tree;

import org.jspecify.annotations.NullMarked;

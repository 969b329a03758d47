/** What the kinds of game share. */
@NullMarked
package io.equilibria.game.internal;

import org.jspecify.annotations.NullMarked;

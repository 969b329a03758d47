/** Models in which some values, such as a tariff or a bid, are the choice of a leader. */
@NullMarked
package io.equilibria.internal.choice;

import org.jspecify.annotations.NullMarked;

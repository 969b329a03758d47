/** Small linear systems, for the kinds of model. */
@NullMarked
package io.equilibria.linear.internal;

import org.jspecify.annotations.NullMarked;

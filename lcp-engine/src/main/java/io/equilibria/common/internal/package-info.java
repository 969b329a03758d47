/** Plain data structures that the engine and the kinds both use. */
@NullMarked
package io.equilibria.common.internal;

import org.jspecify.annotations.NullMarked;

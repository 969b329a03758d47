/** The interior point method. */
@NullMarked
package io.equilibria.lcp.internal.interior;

import org.jspecify.annotations.NullMarked;

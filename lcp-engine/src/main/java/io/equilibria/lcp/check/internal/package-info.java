/** What the checkers of certificates have in common. */
@NullMarked
package io.equilibria.lcp.check.internal;

import org.jspecify.annotations.NullMarked;

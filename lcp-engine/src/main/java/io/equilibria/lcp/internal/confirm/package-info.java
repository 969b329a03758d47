/** Checks what a method proposes, on the user's own numbers. */
@NullMarked
package io.equilibria.lcp.internal.confirm;

import org.jspecify.annotations.NullMarked;

/** The standard form in which the searches see a problem. */
@NullMarked
package io.equilibria.lcp.internal.form;

import org.jspecify.annotations.NullMarked;

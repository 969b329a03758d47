/** What the threads and methods of one run share: its limits, its counters and what it has found. */
@NullMarked
package io.equilibria.lcp.internal.control;

import org.jspecify.annotations.NullMarked;

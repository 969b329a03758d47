/** What several kinds of market share. Not part of the API. */
@NullMarked
package io.equilibria.market.internal;

import org.jspecify.annotations.NullMarked;

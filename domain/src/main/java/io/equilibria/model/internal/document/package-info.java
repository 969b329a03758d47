/** What readers of any format use to scan a text and build a document. */
@NullMarked
package io.equilibria.model.internal.document;

import org.jspecify.annotations.NullMarked;

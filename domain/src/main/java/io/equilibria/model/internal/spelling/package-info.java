/** How words and numbers are written. It knows no document, so that everything else can use it. */
@NullMarked
package io.equilibria.model.internal.spelling;

import org.jspecify.annotations.NullMarked;

/** Finds a table in the text that a spreadsheet or a script saved. */
@NullMarked
package io.equilibria.model.internal.sheet;

import org.jspecify.annotations.NullMarked;

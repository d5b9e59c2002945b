/** Findings, tables, plots and the page, from a folder's CSV files alone. Not a public interface. */
@NullMarked
package org.pcsp.bench.report;

import org.jspecify.annotations.NullMarked;

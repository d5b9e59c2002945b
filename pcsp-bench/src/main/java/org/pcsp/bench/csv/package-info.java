/** The stored results of a study, {@code pcsp-results/1}, and CSV that survives a spreadsheet. */
@org.jspecify.annotations.NullMarked
package org.pcsp.bench.csv;

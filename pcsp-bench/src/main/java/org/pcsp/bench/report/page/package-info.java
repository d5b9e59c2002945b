/** The page, its tables and its files, for studies and JMH suites alike. Not a public interface. */
@NullMarked
package org.pcsp.bench.report.page;

import org.jspecify.annotations.NullMarked;

/** Studies: the file that states one, its plan of runs, the worker processes, and the folder of results. */
@org.jspecify.annotations.NullMarked
package org.pcsp.bench.study;

/** The command line. Its classes are public only so that they can be loaded by name; they are not an API. */
@org.jspecify.annotations.NullMarked
package org.pcsp.bench.cli;

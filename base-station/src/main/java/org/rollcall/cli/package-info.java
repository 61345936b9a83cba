/** The command line: one class for each command. It parses, calls the other packages and prints. */
package org.rollcall.cli;

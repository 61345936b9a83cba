/**
 * The way in from a shell: it picks the command, and turns a failure into one line. A command, in a
 * package below, parses, calls the rest of the code and prints.
 */
package org.rollcall.cli;

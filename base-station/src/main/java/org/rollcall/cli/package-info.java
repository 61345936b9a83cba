/**
 * The way in from a shell: it runs the command that a line names. A command lies in a package
 * below, and only parses, calls the rest of the code and prints.
 */
package org.rollcall.cli;

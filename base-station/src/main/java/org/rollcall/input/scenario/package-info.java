/**
 * What the user asks for, from a file, the command line or code: its settings, their checks and
 * their texts. It builds nothing and runs nothing.
 */
package org.rollcall.input.scenario;

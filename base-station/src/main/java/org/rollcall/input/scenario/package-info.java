/**
 * The checked settings that a user asks for, from a file, the command line or code. May touch the
 * types that a setting stands for, but builds nothing.
 */
package org.rollcall.input.scenario;

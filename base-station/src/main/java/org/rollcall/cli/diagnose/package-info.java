/** The commands that take one field and answer once. */
package org.rollcall.cli.diagnose;

/** The commands that answer a question about one field. They know no other commands. */
package org.rollcall.cli.diagnose;

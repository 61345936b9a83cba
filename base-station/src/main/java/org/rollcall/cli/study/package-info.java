/** The commands that run many trials to set methods side by side. They know no other commands. */
package org.rollcall.cli.study;

/** The commands that run many trials to set methods side by side. */
package org.rollcall.cli.study;

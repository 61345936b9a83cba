/** The commands that act on a cluster that is up, through its client. */
package org.rollcall.cli.control;

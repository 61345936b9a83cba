/** The commands that set up a cluster that stays up. */
package org.rollcall.cli.serve;

/** The commands that set up a cluster that stays up. They know no other commands. */
package org.rollcall.cli.cluster;
